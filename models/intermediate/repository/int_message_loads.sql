{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}

select message_id, load_sequence from {{ ref('int_reports') }} as reports
where message_id is not null and {{ is_new(since, 'reports') }}
union
select message_id, load_sequence from {{ ref('stg_replies') }} as replies
where message_id is not null and {{ is_new(since, 'replies') }}
