{{ config(tags=['needs_replies']) }}

with records as (
    select distinct message_id, technical_record_id from {{ ref('int_reports') }}
    where message_id is not null
),

messages as (
    select distinct message_id from records
),

unmatched as (
    select replies.*, messages.message_id is not null as is_message_loaded
    from {{ ref('stg_replies') }} as replies
    left join messages on replies.message_id = messages.message_id
    left join records on replies.message_id = records.message_id and replies.technical_record_id = records.technical_record_id
    where messages.message_id is null or (replies.technical_record_id is not null and records.message_id is null)
)

select
    load_id,
    source_file,
    source_row,
    message_id,
    technical_record_id,
    status,
    repository_rule_id,
    description,
    case when is_message_loaded then 'the message has no such record' else 'no such message is loaded' end as reason
from unmatched
