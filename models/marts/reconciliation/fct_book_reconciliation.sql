{#- Each extract against the terms that were outstanding at the end of its day. -#}
{{ config(tags=['needs_book']) }}

with book as (
    select extracts.* from {{ ref('stg_book') }} as extracts
    inner join {{ ref('int_as_of') }} as as_of on extracts.book_date <= as_of.as_of_date
),

extracts as (
    select
        counterparty_1,
        book_date,
        lag(book_date) over (partition by counterparty_1 order by book_date) as previous_date
    from book
    group by counterparty_1, book_date
),

reported as (
    select
        periods.*,
        extracts.book_date
    from {{ ref('int_outstanding_periods') }} as periods
    inner join extracts
        on periods.counterparty_1 = extracts.counterparty_1 and periods.from_date <= extracts.book_date and periods.to_date > extracts.book_date
),

aligned as (
    select
        coalesce(ours.trade_id, theirs.trade_id) as trade_id,
        coalesce(ours.counterparty_1, theirs.counterparty_1) as counterparty_1,
        coalesce(ours.book_date, theirs.book_date) as book_date,
        ours.trade_id is not null as is_booked,
        theirs.report_id,
        ours.counterparty_2 as booked_party,
        theirs.counterparty_2 as reported_party,
        {% call side_by_side() %}{{ has_legs_reversed('ours', 'theirs') }}{% endcall %}
    from book as ours
    full join reported as theirs on {{ same_side('ours', 'theirs') }} and ours.book_date = theirs.book_date
),

compared as (
    select
        aligned.trade_id,
        aligned.counterparty_1,
        aligned.book_date,
        aligned.is_booked,
        aligned.report_id,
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
),

judged as (
    select
        described.*,
        extracts.previous_date,
        case
            when not is_booked then 'OVER_REPORTED'
            when report_id is null then 'UNREPORTED'
            when differences <> '' then 'DIFFERENT'
            else 'MATCHED'
        end as outcome
    from described
    inner join extracts on described.counterparty_1 = extracts.counterparty_1 and described.book_date = extracts.book_date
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
        case when outcome <> 'MATCHED' and dates.reporting_deadline >= as_of.as_of_date then 'PENDING' else outcome end as status
    from dated
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('dim_dates') }} as dates
        on coalesce(dated.unchanged_on + 1, case when outcome = 'UNREPORTED' then {{ tokyo_date('our_execution_timestamp') }} end) = dates.calendar_date
)

select
    trade_id,
    counterparty_1,
    book_date,
    status,
    case when report_id is not null then nullif(differences, '') end as differences,
    report_id
from timed
