with lines as (
    select
        netting_id, counterparty, our_account, fund, isin, settlement_date,
        '1' as line_type,
        cast(null as string) as trade_id,
        cast(null as date) as trade_date,
        their_settlement_type as settlement_type,
        abs(net_face_amount) as face_amount,
        abs(net_cash_amount) as cash_amount
    from {{ ref('fct_jgb_nettings') }}
    union all
    select
        netting_id, counterparty, our_account, fund, isin, settlement_date,
        '2' as line_type,
        trade_id,
        trade_date,
        case when side = 'DELIVER' then 4 else 3 end as settlement_type,
        face_amount,
        settlement_amount as cash_amount
    from {{ ref('fct_jgb_netting_items') }}
    where netting_id is not null
)

select
    lines.*,
    coalesce(agreements.our_code, substr(coalesce(agreements.our_jgb_account, lines.our_account), 1, 4)) as sender_code,
    coalesce(agreements.their_code, substr(agreements.their_jgb_account, 1, 4), lines.counterparty) as recipient_code,
    agreements.our_cash_account as sender_cash_account,
    agreements.our_jgb_account as sender_jgb_account,
    agreements.their_cash_account as recipient_cash_account,
    agreements.their_jgb_account as recipient_jgb_account
from lines
inner join {{ ref('stg_jgb_netting_agreements') }} as agreements on lines.counterparty = agreements.counterparty
