{{ config(tags=['every_build']) }}

select
    load_id,
    source_file,
    archive_file,
    kind,
    source_format,
    sha256,
    rows_read,
    rows_unreadable,
    values_normalised,
    notes,
    loaded_at,
    withdrawn_at
from {{ ref('stg_loads') }}
