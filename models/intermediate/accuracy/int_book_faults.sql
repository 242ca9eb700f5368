{{ config(tags=['needs_book']) }}

with faulty as (
    select distinct trade_id, counterparty_1 from {{ ref('int_book_comparisons') }}
    where outcome not in ('MATCHED', 'NOT_REPORTABLE')
),

-- A side belongs to the last book that had it, or else to the next.
compared as (
    select
        compared.*,
        coalesce(
            last_value(case when compared.is_booked then coalesce(compared.book_name, '') end ignore nulls) over so_far,
            last_value(case when compared.is_booked then coalesce(compared.book_name, '') end ignore nulls) over from_the_last
        ) as book
    from {{ ref('int_book_comparisons') }} as compared
    inner join faulty on {{ same_side('compared', 'faulty') }}
    window
        so_far as (partition by compared.trade_id, compared.counterparty_1 order by compared.book_date),
        from_the_last as (partition by compared.trade_id, compared.counterparty_1 order by compared.book_date desc)
),

-- A day without an extract of that book says nothing of the side.
covered as (
    select compared.*, days.previous_date, days.next_date
    from compared
    inner join {{ ref('int_book_days') }} as days
        on compared.counterparty_1 = days.counterparty_1 and compared.book_date = days.book_date and compared.book is not distinct from days.book
),

-- An earlier extract shows that the book changed after it: one that matched these same terms, or lacked a new trade.
dated as (
    select
        *,
        case
            when outcome <> 'UNREPORTED'
                then max(case when outcome = 'MATCHED' then book_date end)
                    over (partition by trade_id, counterparty_1, withdrawn_date, report_id order by book_date)
            when our_execution_timestamp is null and count(report_id) over so_far = 0 then first_value(previous_date) over so_far
        end as unchanged_on
    from covered
    window so_far as (partition by trade_id, counterparty_1, withdrawn_date order by book_date)
)

select
    dated.*,
    case
        when withdrawn_date is null and outcome not in ('MATCHED', 'NOT_REPORTABLE') and dates.reporting_deadline >= as_of.as_of_date then 'PENDING'
        else outcome
    end as status
from dated
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_dates') }} as dates
    on coalesce(dated.unchanged_on + 1, case when outcome = 'UNREPORTED' then {{ tokyo_date('our_execution_timestamp') }} end) = dates.calendar_date
