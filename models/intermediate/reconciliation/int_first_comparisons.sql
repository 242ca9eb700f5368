{{ config(materialized='incremental', pre_hook="{{ make_room(is_first_recompared) }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}

select
    pairs.trade_id,
    pairs.counterparty_1,
    pairs.counterparty_2,
    pairs.has_both,
    min(pairs.valuation_date) as first_date
from {{ ref('int_valuation_pairs') }} as pairs
where {{ is_revalued(since, 'pairs', 'utc_date', days_before=2) }}
{%- if since %}
and not exists (
    select 1 from {{ this }} as kept
    where {{ same_side('pairs', 'kept') }} and pairs.counterparty_2 = kept.counterparty_2 and pairs.has_both = kept.has_both
)
{%- endif %}
group by pairs.trade_id, pairs.counterparty_1, pairs.counterparty_2, pairs.has_both
