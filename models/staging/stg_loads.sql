{{ config(materialized='table', tags=['every_build']) }}

select
    load_id,
    load_sequence,
    kind,
    source_format,
    source_file,
    nullif(archive_file, '') as archive_file,
    sha256,
    column_names,
    empty_columns,
    cast(nullif(state_date, '') as date) as state_date,
    nullif(pages, '') as pages,
    rows_read,
    rows_unreadable,
    values_normalised,
    nullif(notes, '') as notes,
    nullif(warnings, '') as warnings,
    nullif(warnings_ja, '') as warnings_ja,
    coalesce(reader_version, 1) as reader_version,
    cast(loaded_at as timestamp) as loaded_at,
    cast(nullif(withdrawn_at, '') as timestamp) as withdrawn_at
from {{ source('raw', 'loads') }}
