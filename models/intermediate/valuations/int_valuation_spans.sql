{{ config(materialized='view') }}

select
    valuations.trade_id,
    valuations.counterparty_1,
    valuations.prior_date as from_date,
    valuations.valuation_date as to_date,
    valuations.prior_amount as valuation_amount,
    valuations.prior_currency as valuation_currency,
    valuations.prior_digest as valuation_digest,
    valuations.is_notable
from {{ ref('int_valuations') }} as valuations
inner join {{ ref('int_as_of') }} as as_of on valuations.valuation_date between as_of.history_start and as_of.as_of_date
where valuations.prior_date is not null
union all
select
    trade_id,
    counterparty_1,
    valuation_date as from_date,
    {{ far_future() }} as to_date,
    valuation_amount,
    valuation_currency,
    {{ digest(['trade_id', 'counterparty_1', 'valuation_amount', 'valuation_currency']) }} as valuation_digest,
    true as is_notable
from {{ ref('int_latest_valuations') }}
