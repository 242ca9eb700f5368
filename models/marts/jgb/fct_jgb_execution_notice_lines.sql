with lines as (
    select * from {{ ref('int_jgb_outright_lines') }}
    union all by name
    select * from {{ ref('int_jgb_repo_lines') }}
)

select
    lines.trade_id, lines.our_account, lines.counterparty, lines.layout,
    trades.our_dealer_code as dealer_code,
    trades.their_dealer_code as recipient_code,
    lines.fund, lines.trade_number, lines.trade_date, lines.start_date, lines.end_date,
    -- The code is the recipient's.
    case when lines.side = 'DELIVER' then 'BUYI' else 'SELL' end as side_code,
    lines.isin,
    -- The name is mandatory, but is not a matching field.
    coalesce(names.issue_name, lines.isin) as issue_name,
    lines.tax_status,
    {%- for name in ['face_amount', 'start_amount', 'accrued_interest', 'end_amount', 'end_accrued_interest', 'base_amount', 'interest', 'fee'] %}
    cast(lines.{{ name }} as decimal(30, 5)) as {{ name }},
    {%- endfor %}
    {%- for name in ['price', 'end_price'] %}
    try_cast(try_cast(lines.{{ name }}_units as decimal(24, 0)) * 0.0000001 as decimal(24, 12)) as {{ name }},
    {%- endfor %}
    {%- for name in ['rate', 'fee_rate', 'collateral_percent'] %}
    cast(lines.{{ name }} as decimal(20, 10)) as {{ name }},
    {%- endfor %}
    lines.trade_time, lines.start_deadline, lines.end_deadline, lines.message,
    coalesce(lines.missing_reason, case when trades.our_dealer_code is null then 'its agreement gives no our_dealer_code' end) as missing_reason,
    trades.trade_number as book_trade_number
from lines
inner join {{ ref('int_jgb_trades') }} as trades on lines.our_account = trades.our_account and lines.trade_id = trades.trade_id
left join {{ ref('int_jgb_issue_names') }} as names on lines.isin = names.isin
