with dated as (
    select coalesce(sum(case when counts.report_date is null then counts.report_count end), 0) as undated_count
    from {{ ref('int_report_counts') }} as counts
)

select 'Reports with no usable time are in no day of the metrics: ' || cast(cast(undated_count as bigint) as string) || '.' as message
from dated
where undated_count > 0
union all
select distinct 'The compression proposals are optimistic, because the cleared swaps lack these matching terms: ' || missing_terms || '.' as message
from {{ ref('fct_compression_gains') }}
where missing_terms is not null
