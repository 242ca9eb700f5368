{{ config(
    materialized='incremental', tags=['needs_replies'], post_hook="{{ note_progress() }}",
    pre_hook="{{ make_room(is_message_changed('kept')) }}",
) }}

with replies as materialized (
    select * from {{ ref('stg_replies') }} as replies
    where {{ is_new('replies') }} or {{ is_message_changed('replies') }}
),

records as (
    select distinct message_id, technical_record_id from {{ ref('int_reports') }}
    where message_id in (select replies.message_id from replies)
),

messages as (
    select distinct message_id from records
)

select replies.*, messages.message_id is not null as is_message_loaded
from replies
left join messages on replies.message_id = messages.message_id
left join records on replies.message_id = records.message_id and replies.technical_record_id = records.technical_record_id
where messages.message_id is null or (replies.technical_record_id is not null and records.message_id is null)
