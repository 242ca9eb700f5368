{#- Each extract against the terms that were outstanding at the end of its day, and against any that were withdrawn since. -#}
{{ config(tags=['needs_book']) }}

with book as (
    select extracts.* from {{ ref('stg_book') }} as extracts
    inner join {{ ref('int_as_of') }} as as_of on extracts.book_date <= as_of.as_of_date
),

extracts as (
    select
        counterparty_1,
        book_date,
        lag(book_date) over (partition by counterparty_1 order by book_date) as previous_date,
        lead(book_date, 1, {{ far_future() }}) over (partition by counterparty_1 order by book_date) as next_date
    from book
    group by counterparty_1, book_date
),

reported as (
    select periods.trade_id, periods.counterparty_1, extracts.book_date, periods.report_id, periods.withdrawn_date
    from {{ ref('int_trade_periods') }} as periods
    inner join extracts on periods.counterparty_1 = extracts.counterparty_1
    where
        (periods.has_held and periods.from_date <= extracts.book_date and periods.to_date > extracts.book_date)
        or (periods.report_date <= extracts.book_date and periods.withdrawn_date > extracts.book_date)
),

sides as (
    select * from reported
    union all
    select book.trade_id, book.counterparty_1, book.book_date, null as report_id, null as withdrawn_date from book
    left join reported on {{ same_side('book', 'reported') }} and book.book_date = reported.book_date and reported.withdrawn_date is null
    where reported.report_id is null
),

aligned as (
    select
        sides.*,
        ours.trade_id is not null as is_booked,
        ours.counterparty_2 as booked_party,
        theirs.counterparty_2 as reported_party,
        {% call side_by_side() %}{{ has_legs_reversed('ours', 'theirs') }}{% endcall %}
    from sides
    left join book as ours on {{ same_side('sides', 'ours') }} and sides.book_date = ours.book_date
    left join {{ ref('int_trade_periods') }} as theirs on sides.report_id = theirs.report_id
),

compared as (
    select
        aligned.trade_id,
        aligned.counterparty_1,
        aligned.book_date,
        aligned.is_booked,
        aligned.report_id,
        aligned.withdrawn_date,
        aligned.our_execution_timestamp,
        aligned.booked_party,
        aligned.reported_party,
        {{ differences('book') }} as fields
    from aligned
    cross join {{ ref('int_options') }} as options
),

described as (
    select
        *,
        concat_ws(
            '; ',
            case
                when booked_party is not null and booked_party is distinct from reported_party
                    then 'counterparty_2: ' || booked_party || ' booked, ' || coalesce(reported_party, 'empty') || ' reported'
            end,
            nullif(array_to_string(
                list_transform(
                    fields, lambda item: item.column_name || ': ' || item.our_value || ' booked, ' || coalesce(item.their_value, 'empty') || ' reported'
                ),
                '; '
            ), '')
        ) as differences
    from compared
)

select
    described.*,
    extracts.previous_date,
    extracts.next_date,
    case
        when not is_booked then 'OVER_REPORTED'
        when report_id is null then 'UNREPORTED'
        when differences <> '' then 'DIFFERENT'
        else 'MATCHED'
    end as outcome
from described
inner join extracts on described.counterparty_1 = extracts.counterparty_1 and described.book_date = extracts.book_date
