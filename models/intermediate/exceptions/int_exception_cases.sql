{%- set cause = ['kind', 'coalesce(check_id, metric_id)', 'column_name', 'counterparty_1'] %}

with faults as (
    select * from {{ ref('int_report_faults') }}
    union all
    select * from {{ ref('int_metric_faults') }}
    union all
    select * from {{ ref('int_difference_faults') }}
    union all
    select * from {{ ref('int_record_faults') }}
),

keyed as (
    select
        faults.*,
        {{ stable_id('G', 10, cause) }} as group_id,
        {{ stable_id('E', 16, cause + ['subject']) }} as fault_id,
        coalesce(faults.from_date, {{ far_past() }}) as sort_date
    from faults
    inner join {{ ref('int_as_of') }} as as_of on coalesce(faults.from_date <= as_of.as_of_date, true)
),

-- Spans that touch or overlap are one exception.
marked as (
    select
        *,
        max(to_date) over (
            partition by fault_id order by sort_date range between unbounded preceding and interval 1 day preceding
        ) as earlier_to_date
    from keyed
)

select
    {{ fault_columns() }},
    group_id,
    fault_id,
    -- Only a fault that comes back has its day in its id, so that an older file moves no id by moving the day.
    fault_id || coalesce(
        '-' || replace(cast(
            max(case when earlier_to_date < sort_date then sort_date end) over (partition by fault_id order by sort_date) as string
        ), '-', ''),
        ''
    ) as exception_id
from marked
