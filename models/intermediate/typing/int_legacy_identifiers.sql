with identifiers as (
    select distinct reported_id from {{ ref('int_reports') }}
    -- The second condition implies the first, which lets DuckDB leave the valuations unread.
    where execution_timestamp is not null and {{ is_legacy_identifier('reported_id', 'execution_timestamp') }}
)

select reported_id from identifiers
where case when regexp_matches(reported_id, '^[A-Z0-9]{18}[0-9]{2}[A-Z0-9]*$') then not {{ lei_passes('substr(reported_id, 1, 20)') }} else true end
