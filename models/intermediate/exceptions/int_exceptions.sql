{%- set shared = ['fault_id', 'group_id', 'kind', 'rule_id', 'check_id', 'metric_id', 'column_name', 'counterparty_1', 'subject', 'cause', 'power_of_ten'] %}

with cases as not materialized (
    select
        *,
        struct_pack(
            on_date := coalesce(from_date, {{ far_past() }}), until := to_date, id := coalesce(report_id, ''), text := reported_value,
            ours := our_value, other := other_value
        ) as place
    from {{ ref('int_exception_cases') }}
),

runs as (
    select
        exception_id,
        {{ shared | join(', ') }},
        max(trade_id) as trade_id,
        min(from_date) as opened_date,
        max(coalesce(to_date, from_date, {{ far_future() }})) as to_date,
        count(distinct report_id) as report_count,
        nullif((min(place)).id, '') as first_report_id,
        nullif((max(place)).id, '') as last_report_id,
        (max(place)).text as reported_value,
        (max(place)).ours as our_value,
        (max(place)).other as other_value
    from cases
    group by exception_id, {{ shared | join(', ') }}
),

metrics as (
    select exception_id, array_agg(distinct metric_id) as metric_ids
    from (select exception_id, unnest(metric_ids) as metric_id from (select distinct exception_id, metric_ids from cases) as lists) as listed
    group by exception_id
)

select
    runs.*,
    metrics.metric_ids,
    case when runs.to_date <= as_of.as_of_date then runs.to_date end as resolved_date
from runs
cross join {{ ref('int_as_of') }} as as_of
left join metrics on runs.exception_id = metrics.exception_id
