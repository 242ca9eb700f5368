{{ config(
    materialized='incremental', pre_hook="{{ make_room(is_valuation_changed('kept', 'first_date', days_before=1)) }}", post_hook="{{ note_progress() }}"
) }}

select
    pairs.trade_id,
    pairs.counterparty_1,
    pairs.counterparty_2,
    pairs.has_both,
    min(pairs.valuation_date) as first_date
from {{ ref('int_valuation_pairs') }} as pairs
where {{ is_valuation_changed('pairs', days_before=1) }}
{%- if last_load_taken() %}
and not exists (
    select 1 from {{ this }} as kept
    where {{ same_side('pairs', 'kept') }} and pairs.counterparty_2 = kept.counterparty_2 and pairs.has_both = kept.has_both
)
{%- endif %}
group by pairs.trade_id, pairs.counterparty_1, pairs.counterparty_2, pairs.has_both
