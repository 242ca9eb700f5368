{#- The lines of our notices and of theirs in one shape, both from our side. -#}
select
    true as is_ours,
    lines.netting_id as set_id,
    lines.netting_id || ' ' || coalesce(lines.trade_id, '') as row_id,
    lines.trade_id,
    cast(null as string) as source,
    lines.line_type = '1' as is_total,
    lines.sender_code as our_code,
    lines.recipient_code as their_code,
    lines.settlement_date,
    lines.isin,
    lines.fund,
    lines.trade_date,
    lines.settlement_type as their_settlement_type,
    lines.face_amount,
    lines.cash_amount,
    types.face_sign * lines.face_amount as signed_face,
    types.cash_sign * lines.cash_amount as signed_cash,
    lines.sender_cash_account as our_cash_account,
    lines.sender_jgb_account as our_jgb_account,
    lines.recipient_cash_account as their_cash_account,
    lines.recipient_jgb_account as their_jgb_account
from {{ ref('fct_jgb_notice_lines') }} as lines
inner join {{ ref('jgb_settlement_types') }} as types on lines.settlement_type = types.their_settlement_type
union all
select
    false as is_ours,
    set_key as set_id,
    line_id as row_id,
    null as trade_id,
    source_file || ':' || cast(source_row as string) as source,
    coalesce(line_type = '1', false) as is_total,
    recipient_code as our_code,
    sender_code as their_code,
    settlement_date,
    isin,
    fund,
    trade_date,
    their_settlement_type,
    face_amount,
    cash_amount,
    signed_face,
    signed_cash,
    recipient_cash_account as our_cash_account,
    recipient_jgb_account as our_jgb_account,
    sender_cash_account as their_cash_account,
    sender_jgb_account as their_jgb_account
from {{ ref('int_jgb_received_lines') }}
