{{ config(materialized='view') }}

with months as (
    select
        cast(date_trunc('month', dates.calendar_date) as date) as month_start,
        min(dates.calendar_date) as first_date,
        max(dates.calendar_date) as last_date,
        bool_or(dates.calendar_date = build.as_of_date) as is_latest
    from {{ ref('dim_dates') }} as dates
    inner join {{ ref('dim_build') }} as build on dates.calendar_date between build.history_start and build.as_of_date
    group by cast(date_trunc('month', dates.calendar_date) as date)
),

reports as (
    select
        cast(date_trunc('month', as_of_date) as date) as month_start,
        coalesce(counterparty_1, '') as entity,
        sum(denominator) filter (where metric_id = 'reports_with_errors') as report_count,
        sum(numerator) filter (where metric_id = 'reports_with_errors') as faulty_count,
        sum(numerator) filter (where metric_id = 'rejected_reports') as rejected_count,
        sum(denominator) filter (where metric_id = 'late_reports') as timed_count,
        sum(numerator) filter (where metric_id = 'late_reports') as late_count
    from {{ ref('fct_quality_metrics') }}
    where metric_id in ('reports_with_errors', 'rejected_reports', 'late_reports')
    group by cast(date_trunc('month', as_of_date) as date), coalesce(counterparty_1, '')
),

-- An exception with no first day counts as brought forward.
alike as (
    select
        counterparty_1,
        coalesce(opened_date, {{ far_past() }}) as from_date,
        coalesce(resolved_date, {{ far_future() }}) as to_date,
        status,
        resolution,
        count(*) as size
    from {{ ref('fct_exceptions') }}
    group by counterparty_1, opened_date, resolved_date, status, resolution
),

exceptions as (
    select *, unnest(list_value('', counterparty_1)) as entity from alike
),

movements as (
    select
        months.month_start,
        exceptions.entity,
        sum(exceptions.size) filter (where exceptions.from_date < months.first_date) as brought_forward_count,
        sum(exceptions.size) filter (where exceptions.from_date >= months.first_date) as opened_count,
        sum(exceptions.size) filter (where exceptions.to_date <= months.last_date and exceptions.resolution = 'MENDED') as mended_count,
        sum(exceptions.size) filter (where exceptions.to_date <= months.last_date and exceptions.resolution <> 'MENDED') as closed_count,
        sum(exceptions.size) filter (where exceptions.to_date > months.last_date) as unresolved_count,
        sum(exceptions.size) filter (where exceptions.status = 'WAIVED') as waived_count
    from months
    inner join exceptions on months.last_date >= exceptions.from_date and months.first_date <= exceptions.to_date
    group by months.month_start, exceptions.entity
),

entities as (
    select entity from reports
    union
    select entity from movements
    where entity is not null
)

select
    months.month_start,
    nullif(entities.entity, '') as counterparty_1,
    months.first_date,
    months.last_date,
    months.first_date > months.month_start or months.last_date < last_day(months.month_start) as is_partial,
    {%- for name in ['report_count', 'faulty_count', 'rejected_count', 'timed_count', 'late_count'] %}
    cast(coalesce(reports.{{ name }}, 0) as bigint) as {{ name }},
    {%- endfor %}
    {{ share('reports.faulty_count', 'reports.report_count') }} as faulty_rate,
    {{ share('reports.rejected_count', 'reports.report_count') }} as rejected_rate,
    {{ share('reports.late_count', 'reports.timed_count') }} as late_rate,
    {%- for name in ['brought_forward_count', 'opened_count', 'mended_count', 'closed_count', 'unresolved_count'] %}
    cast(coalesce(movements.{{ name }}, 0) as bigint) as {{ name }},
    {%- endfor %}
    -- Waivers are applied as they stand on the as-of date, which says nothing of an earlier month's end.
    cast(case when months.is_latest then coalesce(movements.waived_count, 0) end as bigint) as waived_count
from months
cross join entities
left join reports on months.month_start = reports.month_start and entities.entity = reports.entity
left join movements on months.month_start = movements.month_start and entities.entity = movements.entity
