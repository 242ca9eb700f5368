{%- set fault = ['kind', 'coalesce(check_id, metric_id)', 'column_name', 'faults.counterparty_1'] %}

with faults as (
    select {{ fault_columns() }}, cause, power_of_ten, our_value, other_value from {{ ref('int_difference_causes') }}
    union all
    select {{ fault_columns() }}, null as cause, null as power_of_ten, case when kind = 'FINDING' then reported_value end as our_value, null as other_value
    from {{ ref('int_report_faults') }}
    union all
    select {{ fault_columns() }}, null as cause, null as power_of_ten, null as our_value, null as other_value from {{ ref('int_metric_faults') }}
    union all
    select
        'SUSPECT' as kind, 'SUSPECT' as rule_id, check_id, null as metric_id, null as metric_ids, column_name, counterparty_1, subject, trade_id,
        report_id, from_date, to_date, reported_value, cause, power_of_ten, reported_value as our_value, likely_value as other_value
    from {{ ref('int_suspicions') }}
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
        desks.desk,
        {{ stable_id('E', 16, fault + ['subject']) }} as fault_id,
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
),

identified as (
    select
        *,
        -- Only a fault that comes back has its day in its id, so that an older file moves no id by moving the day.
        fault_id || coalesce(
            '-' || replace(cast(
                max(case when earlier_to_date < sort_date then sort_date end) over (partition by fault_id order by sort_date) as string
            ), '-', ''),
            ''
        ) as exception_id
    from marked
),

-- An exception has the cause that its latest values show.
latest_causes as (
    select exception_id, max(struct_pack(sort_date, to_date, report_id, cause, power_of_ten)) as latest
    from identified
    where exception_id in (select caused.exception_id from identified as caused where caused.cause is not null)
    group by exception_id
)

select
    {{ fault_columns() }},
    latest_causes.latest.cause,
    latest_causes.latest.power_of_ten,
    our_value,
    other_value,
    case
        when kind = 'SUSPECT' then {{ stable_id('G', 10, ['kind', 'check_id', 'counterparty_1']) }}
        when latest_causes.latest.cause is not null
            then {{ stable_id('G', 10, ['kind', 'metric_id', 'latest.cause', 'cast(latest.power_of_ten as string)', 'counterparty_1']) }}
        when desk is not null then {{ stable_id('G', 10, fault + ['desk']) }}
        else {{ stable_id('G', 10, fault) }}
    end as group_id,
    fault_id,
    faults.exception_id
from identified as faults
left join latest_causes on faults.exception_id = latest_causes.exception_id
