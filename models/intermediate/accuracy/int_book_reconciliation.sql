{{ config(tags=['needs_book']) }}

with judged as (
    select * from {{ ref('int_book_comparisons') }}
    where withdrawn_date is null
),

-- An earlier extract shows that the book changed after it: one that matched these same terms, or lacked a new trade.
dated as (
    select
        *,
        case
            when outcome <> 'UNREPORTED'
                then max(case when outcome = 'MATCHED' then book_date end) over (partition by trade_id, counterparty_1, report_id order by book_date)
            when our_execution_timestamp is null and count(report_id) over so_far = 0 then first_value(previous_date) over so_far
        end as unchanged_on
    from judged
    window so_far as (partition by trade_id, counterparty_1 order by book_date)
),

timed as (
    select
        dated.*,
        case when outcome not in ('MATCHED', 'NOT_REPORTABLE') and dates.reporting_deadline >= as_of.as_of_date then 'PENDING' else outcome end as status
    from dated
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_dates') }} as dates
        on coalesce(dated.unchanged_on + 1, case when outcome = 'UNREPORTED' then {{ tokyo_date('our_execution_timestamp') }} end) = dates.calendar_date
)

select
    trade_id,
    counterparty_1,
    book_date,
    status,
    case when report_id is not null then differences end as differences,
    report_id,
    scope_reason
from timed
