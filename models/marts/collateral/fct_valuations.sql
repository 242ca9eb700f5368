{{ config(materialized='view') }}

select
    valuations.trade_id,
    valuations.counterparty_1,
    valuations.valuation_date,
    valuations.valuation_amount,
    valuations.valuation_currency,
    {{ in_base('valuations.valuation_amount', 'valuations.valuation_currency', 'rates.rate') }} as valuation_base,
    options.base_currency,
    valuations.valued_at as valuation_timestamp,
    valuations.valuation_method,
    valuations.delta,
    valuations.report_id
from {{ ref('int_valuations') }} as valuations
inner join {{ ref('int_as_of') }} as as_of on valuations.valuation_date <= as_of.as_of_date
cross join {{ ref('int_options') }} as options
left join {{ ref('int_fx_rates') }} as rates
    on valuations.valuation_currency = rates.currency and valuations.valuation_date = rates.calendar_date
