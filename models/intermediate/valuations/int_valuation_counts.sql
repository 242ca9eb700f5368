{{ config(materialized='incremental', pre_hook="{{ make_room(is_day_changed('kept.valuation_date', 'first_valued')) }}", post_hook="{{ note_progress() }}") }}

select
    valuations.counterparty_1,
    valuations.valuation_date,
    valuations.valuation_currency,
    count(*) as valuation_count
from {{ ref('int_valuations') }} as valuations
where {{ is_day_changed('valuations.valuation_date', 'first_valued') }}
group by valuations.counterparty_1, valuations.valuation_date, valuations.valuation_currency
