{#- These facts follow from all the loads together, so one load can change them for any trade. A digest tells for which it did. -#}
{{ config(materialized='incremental', meta={'is_log': true}, pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with implied (trade_id, part) as (
    select trade_id, {{ digest(['report_id', 'action_type', 'state_date', 'first_report_date']) }} from {{ ref('int_state_events') }}
    union all
    -- The last row of a side that has ended implies no action, but its valuation counts.
    select trade_id, {{ digest(['report_id']) }} from {{ ref('int_state_rows') }}
    where {{ is_history_row() }} and not is_held and not is_margin
    union all
    select trade_id, {{ digest(['report_id']) }} from {{ ref('int_resent_trades') }}
    union all
    select trade_id, {{ digest(['report_id', 'verdict']) }} from {{ ref('int_opening_updates') }}
    union all
    select trade_id, {{ digest(['dissemination_id']) }} from {{ ref('int_dtcc_trade_ids') }}
),

digests as (
    select trade_id, cast(sum(part) as decimal(38, 0)) as digest from implied
    group by trade_id
),

earlier as (
    {%- if last_load_taken() %}
    select trade_id, arg_max_null(digest, load_sequence) as digest from {{ this }}
    group by trade_id
    {%- else %}
    select * from digests
    where false
    {%- endif %}
),

loads as (
    select max(load_sequence) as load_sequence from {{ ref('stg_loads') }}
    where kind in ({{ quoted(followed_kinds()) }}) and withdrawn_at is null
)

select
    loads.load_sequence,
    coalesce(digests.trade_id, earlier.trade_id) as trade_id,
    digests.digest
from digests
full join earlier on digests.trade_id = earlier.trade_id
cross join loads
where digests.digest is distinct from earlier.digest
