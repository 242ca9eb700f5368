select
    loads.load_id,
    loads.load_sequence,
    landed._source_file as source_file,
    landed._source_row as source_row,
    landed.message_id,
    landed.technical_record_id,
    landed.status,
    case when landed.technical_record_id is null then statuses.file_verdict else statuses.record_verdict end as verdict,
    landed.technical_record_id is null and statuses.voids_records as voids_records,
    landed.repository_rule_id,
    landed.description,
    cast(landed.replied_at as timestamp) as replied_at
from {{ source('raw', 'replies') }} as landed
inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
inner join {{ ref('reply_statuses') }} as statuses on landed.status = statuses.status
where {{ was_at_hand('cast(landed.replied_at as timestamp)') }}
