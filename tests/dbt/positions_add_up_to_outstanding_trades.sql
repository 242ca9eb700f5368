-- The positions are built from day spans and the trades from statuses, so each checks the other.
with parts as (
    select
        counterparty_1,
        asset_class,
        notional_currency_leg1 as notional_currency,
        1 as trade_count,
        case when notional_in_effect_leg1 is null then 1 else 0 end as unknown_count,
        notional_in_effect_leg1 as notional_amount
    from {{ ref('dim_trades') }}
    where status = 'OUTSTANDING'
    union all
    select counterparty_1, asset_class, notional_currency, -trade_count, -unknown_notional_count, -notional_amount
    from {{ ref('int_position_spans') }}
    where to_date = {{ far_future() }}
)

select
    counterparty_1,
    asset_class,
    notional_currency
from parts
group by counterparty_1, asset_class, notional_currency
having sum(trade_count) <> 0 or sum(unknown_count) <> 0 or sum(notional_amount) <> 0
