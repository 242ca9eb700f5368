with identifiers as (
    select distinct reports.reported_id
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_options') }} as options on {{ tokyo_date('reports.execution_timestamp') }} < options.regime_start
    -- The join implies the first condition, which lets DuckDB leave the valuations unread.
    where reports.execution_timestamp is not null and length(reports.reported_id) <= 52
)

select reported_id from identifiers
where case when regexp_matches(reported_id, '^[A-Z0-9]{18}[0-9]{2}[A-Z0-9]*$') then not {{ lei_passes('substr(reported_id, 1, 20)') }} else true end
