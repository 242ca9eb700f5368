{%- set cause = ['kind', 'coalesce(check_id, metric_id)', 'column_name', 'faults.counterparty_1'] %}

with faults as (
    select * from {{ ref('int_report_faults') }}
    union all
    select * from {{ ref('int_metric_faults') }}
    union all
    select * from {{ ref('int_difference_faults') }}
    union all
    select * from {{ ref('int_record_faults') }}
),

unreported as (
    select trade_id, counterparty_1, max(book_date) as book_date from {{ ref('int_book_faults') }}
    where outcome = 'UNREPORTED'
    group by trade_id, counterparty_1
),

-- Unreported trades have no report to share a fault, so their desk is their likely cause.
desks as (
    select
        booked.trade_id,
        booked.counterparty_1,
        coalesce({{ own_column('booked.extra_columns', 'options.owner_column') }}, {{ own_column('booked.extra_columns', "'desk'") }}) as desk
    from {{ ref('int_book_rows') }} as booked
    inner join unreported on {{ same_side('booked', 'unreported') }} and booked.book_date = unreported.book_date
    cross join {{ ref('int_options') }} as options
),

keyed as (
    select
        faults.*,
        case when desks.desk is null then {{ stable_id('G', 10, cause) }} else {{ stable_id('G', 10, cause + ['desks.desk']) }} end as group_id,
        {{ stable_id('E', 16, cause + ['subject']) }} as fault_id,
        coalesce(faults.from_date, {{ far_past() }}) as sort_date
    from faults
    inner join {{ ref('int_as_of') }} as as_of on coalesce(faults.from_date <= as_of.as_of_date, true)
    left join desks on {{ same_side('faults', 'desks') }} and faults.metric_id = 'unreported_trades'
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
