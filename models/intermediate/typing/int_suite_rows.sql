{{ config(materialized='view', tags=['duckdb_only']) }}

select
    * replace (
        case when uti not in (select legacy.reported_id from {{ ref('int_legacy_identifiers') }} as legacy) then uti end as uti,
        case
            when not {{ is_legacy_identifier('original_swap_uti', 'try_cast(execution_timestamp as timestamp)') }} then original_swap_uti
        end as original_swap_uti
    )
from {{ ref('stg_reports') }}
