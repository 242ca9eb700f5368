{#- States come in any order, and one can change what the others imply. A digest tells for which trades it did. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with implied as (
    select trade_id, {{ row_hash(['report_id', 'action_type', 'state_date', 'first_report_date']) }} as part_hash from {{ ref('int_state_events') }}
    union all
    select trade_id, {{ row_hash(['report_id']) }} as part_hash from {{ ref('int_resent_trades') }}
),

digests as (
    select trade_id, bit_xor(part_hash) as digest from implied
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
