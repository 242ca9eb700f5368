{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with landed as (
    {%- for kind in followed_kinds() %}
    select _load_id as load_id, _source_file as source_file, _source_row as source_row, _unreadable_reason as reason, _raw_text as raw_text
    from {{ source('raw', kind) }}
    where _unreadable_reason is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

sequenced as (
    select landed.*, loads.load_sequence from landed
    inner join {{ ref('stg_loads') }} as loads on landed.load_id = loads.load_id and loads.withdrawn_at is null
)

select load_id, source_file, source_row, reason, raw_text from sequenced
where {{ is_new_in_raw('sequenced') }}
