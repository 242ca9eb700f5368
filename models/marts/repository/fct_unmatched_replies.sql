{{ config(materialized='view') }}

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
from {{ ref('int_unmatched_replies') }}
