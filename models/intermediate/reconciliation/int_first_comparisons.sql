{{ config(materialized='incremental', pre_hook="{{ make_room(is_first_recompared) }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}

select
    pairs.trade_id,
    pairs.counterparty_1,
    pairs.counterparty_2,
    pairs.has_both,
    min(pairs.valuation_date) as first_date
from {{ touched_or_recent(since, ref('int_valuation_pairs'), 'utc_date', days_before=2) }} as pairs
{%- if since %}
where not exists (
    select 1 from {{ this }} as kept
    where {{ same_side('pairs', 'kept') }} and pairs.counterparty_2 = kept.counterparty_2 and pairs.has_both = kept.has_both
)
{%- endif %}
group by pairs.trade_id, pairs.counterparty_1, pairs.counterparty_2, pairs.has_both
