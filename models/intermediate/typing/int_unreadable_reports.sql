{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with landed as (
    {%- for kind in followed_kinds() %}
    select _load_id, _source_file, _source_row, _unreadable_reason, _raw_text from {{ source('raw', kind) }}
    where _unreadable_reason is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

unreadable as (
    select landed._load_id as load_id, loads.load_sequence, landed._source_file, landed._source_row, landed._unreadable_reason, landed._raw_text
    from landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
)

select load_id, _source_file as source_file, _source_row as source_row, _unreadable_reason as reason, _raw_text as raw_text
from unreadable
where {{ is_new_in_raw('unreadable') }}
