{{ config(materialized='view') }}

select
    dates.calendar_date as position_date,
    spans.counterparty_1,
    spans.asset_class,
    spans.notional_currency,
    spans.maturity_bucket,
    spans.trade_count,
    case when spans.unknown_notional_count < spans.trade_count then spans.notional_amount end as notional_amount,
    spans.unknown_notional_count,
    spans.capped_notional_count
from {{ ref('dim_dates') }} as dates
inner join {{ ref('int_as_of') }} as as_of on dates.calendar_date <= as_of.as_of_date
inner join {{ ref('int_position_spans') }} as spans
    on dates.calendar_date >= spans.from_date and dates.calendar_date < spans.to_date
where spans.trade_count > 0 and (dates.is_business_day or dates.calendar_date = as_of.as_of_date)
