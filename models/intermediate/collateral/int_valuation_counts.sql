{{ config(materialized='incremental', pre_hook="{{ make_room(is_valued_recently) }}", post_hook="{{ note_progress() }}") }}

select
    valuations.counterparty_1,
    valuations.valuation_date,
    valuations.valuation_currency,
    count(*) as valuation_count
from {{ ref('int_valuations') }} as valuations
where {{ is_valued_recently(last_load_taken(), 'valuations') }}
group by valuations.counterparty_1, valuations.valuation_date, valuations.valuation_currency
