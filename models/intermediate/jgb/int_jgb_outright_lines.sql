{#- A trade is notified lot by lot, unless its price does not give each lot's share of the cash to the yen. -#}
{{ config(materialized='view') }}

with trades as (
    select
        *,
        case
            when price_units is null then 'it has no price, and its issue is not in jgb_issues'
            when price is null and not is_fixed then 'it has no price, and its coupon is not fixed'
            when settlement_amount < market_value or (is_fixed and (settlement_amount - market_value) not between accrual and exact_accrual)
                then 'no price of seven decimals, or not the one given, makes its amount with the accrued interest'
        end as missing_reason
    from {{ ref('int_jgb_trades_to_notify') }}
    where trade_type = 'OUTRIGHT'
),

lots as (
    select
        lots.trade_key,
        lots.lot_number,
        lots.face_amount,
        lots.settlement_amount
    from {{ ref('int_jgb_lots') }} as lots
    inner join trades on lots.trade_key = trades.trade_key
    where trades.missing_reason is null
    window of_trade as (partition by lots.trade_key)
    qualify count(*) over of_trade > 1 and bool_and(coalesce(
        {{ value_at('lots.face_amount', 'trades.price_units') }} + {{ value_at('lots.face_amount', 'trades.accrued_units') }} = lots.settlement_amount,
        false
    )) over of_trade
)

select
    trades.trade_id, trades.our_account, trades.counterparty, trades.fund, trades.isin, trades.side, trades.trade_date, trades.trade_time,
    trades.message, trades.missing_reason,
    'outright' as layout,
    concat(trades.trade_number, printf('-%03d', lots.lot_number)) as trade_number,
    trades.settlement_date as start_date,
    case when trades.is_taxable then '2' else '1' end as tax_status,
    coalesce(lots.face_amount, trades.face_amount) as face_amount,
    trades.rate_percent as rate,
    trades.price_units,
    coalesce(lots.settlement_amount, trades.settlement_amount) as start_amount,
    start_amount - {{ value_at('coalesce(lots.face_amount, trades.face_amount)', 'trades.price_units') }} as accrued_interest
from trades
left join lots on trades.trade_key = lots.trade_key
