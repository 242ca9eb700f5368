with details as (
    select
        lots.*,
        sets.netting_id
    from {{ ref('int_jgb_lots') }} as lots
    inner join {{ ref('int_jgb_netting_sets') }} as sets on lots.trade_key = sets.trade_key and lots.lot_number = sets.lot_number
),

deadlines as (
    select netting_id, min(nullif(deadline, '0000')) as deadline from details
    group by netting_id
),

lines as (
    select
        nettings.netting_id, counterparty, our_account, fund, isin, settlement_date, deadlines.deadline,
        '1' as line_type,
        cast(sign(net_face_amount) as integer) as face_sign,
        cast(sign(net_cash_amount) as integer) as cash_sign,
        abs(net_face_amount) as face_amount,
        abs(net_cash_amount) as cash_amount
    from {{ ref('int_jgb_nettings') }} as nettings
    inner join deadlines on nettings.netting_id = deadlines.netting_id
    union all by name
    select
        netting_id, counterparty, our_account, fund, isin, settlement_date, deadline, trade_id, lot_number, trade_date, face_amount, message, remarks,
        '2' as line_type,
        sign as face_sign,
        sign as cash_sign,
        settlement_amount as cash_amount
    from details
)

select
    lines.netting_id, lines.counterparty, lines.our_account, lines.fund, lines.isin, lines.settlement_date, lines.line_type, lines.trade_id, lines.trade_date,
    types.their_settlement_type as settlement_type,
    lines.face_amount,
    lines.cash_amount,
    ours.institution_code as sender_code,
    theirs.institution_code as recipient_code,
    ours.cash_account as sender_cash_account,
    ours.jgb_account as sender_jgb_account,
    theirs.cash_account as recipient_cash_account,
    theirs.jgb_account as recipient_jgb_account,
    lines.lot_number,
    lines.face_sign,
    lines.cash_sign,
    coalesce(lines.deadline, '0000') as deadline,
    names.issue_name,
    {%- for role, sign in {'deliverer': 1, 'receiver': -1}.items() %}
    {%- for column in ['bic', 'party_code', 'code_issuer', 'account_note', 'principal'] %}
    case lines.face_sign when {{ sign }} then ours.{{ column }} when {{ -sign }} then theirs.{{ column }} end
        as {{ role }}_{{ column | replace('party_', '') }},
    {%- endfor %}
    {%- endfor %}
    lines.message,
    lines.remarks,
    ours.is_fund_unlisted
from lines
inner join {{ ref('int_jgb_settlement_types') }} as types
    on lines.face_sign = types.face_sign and lines.cash_sign = types.cash_sign
    and {{ is_in_force('types', "greatest(lines.settlement_date, date '2000-01-01')") }}
-- Where no bonds move, each party shows the account that it delivers from, as in JSDA's example.
{%- for alias, receiving_sign in {'ours': -1, 'theirs': 1}.items() %}
inner join {{ ref('int_jgb_settlement_parties') }} as {{ alias }}
    on lines.counterparty = {{ alias }}.counterparty and lines.our_account = {{ alias }}.our_account and lines.fund is not distinct from {{ alias }}.fund
    and lines.settlement_date = {{ alias }}.settlement_date and {{ alias }}.party = '{{ alias | upper }}'
    and {{ alias }}.side = case when lines.face_sign = {{ receiving_sign }} then 'RECEIVE' else 'DELIVER' end
{%- endfor %}
left join {{ ref('int_jgb_issue_names') }} as names on lines.isin = names.isin
