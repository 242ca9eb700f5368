-- Exposures are built from spans of netting sets. This adds up the trades one by one instead.
with parts as (
    select
        trades.counterparty_1,
        trades.counterparty_2,
        1 as trade_count,
        case when valuations.valuation_amount is null then 1 else 0 end as unvalued_count,
        cast({{ in_base('valuations.valuation_amount', 'valuations.valuation_currency', 'rates.rate') }} as decimal(38, 5)) as net_value,
        true as is_known
    from {{ ref('dim_trades') }} as trades
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_latest_valuations') }} as valuations on {{ same_side('trades', 'valuations') }}
    left join {{ ref('int_fx_rates') }} as rates on valuations.valuation_currency = rates.currency and trades.as_of_date = rates.calendar_date
    where trades.status = 'OUTSTANDING' and not trades.is_dtcc and trades.as_of_date in (select days.calendar_date from {{ ref('int_history_days') }} as days)
    union all
    select counterparty_1, counterparty_2, -trade_count, -unvalued_trade_count, -net_value, missing_rate_count = 0
    from {{ ref('fct_counterparty_exposures') }} as exposures
    inner join {{ ref('int_as_of') }} as as_of on exposures.exposure_date = as_of.as_of_date
)

select
    counterparty_1,
    counterparty_2
from parts
group by counterparty_1, counterparty_2
-- Each conversion rounds at the fifth decimal.
having sum(trade_count) <> 0 or sum(unvalued_count) <> 0 or (bool_and(is_known) and abs(sum(net_value)) > 0.00001 * count(*))
