{{ config(tags=['needs_book']) }}

with book as materialized (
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

sides as (
    select
        reported.trade_id,
        extracts.*,
        reported.report_id as terms_report_id,
        reported.trade_status,
        reported.withdrawn_date,
        ours.trade_id is not null as is_booked,
        -- A book may keep a trade on its expiration date, or until it has settled.
        coalesce(
            reported.trade_status = 'OUTSTANDING'
            or (reported.trade_status = 'EXPIRED' and coalesce(ours.expiration_date <= ours.book_date, theirs.expiration_date = ours.book_date)),
            false
        ) as is_reported,
        {{ scope_reason('ours', 'houses') }} as scope_reason,
        {{ has_legs_crossed('ours', 'theirs') }} as crosses_legs,
        {{ listed_payments('ours') }} as booked_payments
    from {{ ref('int_terms_by_day') }} as reported
    inner join extracts on reported.counterparty_1 = extracts.counterparty_1 and reported.on_date = extracts.book_date
    left join book as ours on {{ same_side('reported', 'ours') }} and reported.on_date = ours.book_date
    left join {{ ref('int_trade_periods') }} as theirs on reported.report_id = theirs.report_id
    left join {{ ref('stg_entities') }} as houses on coalesce(ours.central_counterparty, ours.counterparty_2) = houses.lei
    where ours.trade_id is not null or reported.trade_status = 'OUTSTANDING'
),

aligned as (
    select
        sides.*,
        theirs.report_id is not null as has_terms,
        {{ payments_side_by_side('sides.booked_payments', 'standing.payments') }},
        {% call side_by_side('book') %}sides.crosses_legs{% endcall %}
    from sides
    left join book as ours on {{ same_side('sides', 'ours') }} and sides.book_date = ours.book_date
    left join {{ ref('int_trade_periods') }} as theirs on sides.terms_report_id = theirs.report_id
    left join {{ ref('int_period_payments') }} as standing on sides.terms_report_id = standing.report_id
),

compared as (
    select
        aligned.trade_id, aligned.counterparty_1, aligned.book_date, aligned.previous_date, aligned.next_date, aligned.withdrawn_date,
        aligned.is_booked, aligned.is_reported, aligned.scope_reason, aligned.trade_status, aligned.terms_report_id, aligned.crosses_legs,
        aligned.our_execution_timestamp,
        case when aligned.has_terms then {{ without_current_steps(differences('book'), 'our_', 'their_', 'aligned.book_date') }} end as fields
    from aligned
    cross join {{ ref('int_options') }} as options
)

select
    *,
    case when is_reported then terms_report_id end as report_id,
    {{ differences_text('fields', 'booked', 'reported') }} as differences,
    case
        when not is_booked then 'OVER_REPORTED'
        when not is_reported and scope_reason is not null then 'NOT_REPORTABLE'
        when not is_reported then 'UNREPORTED'
        when len(fields) > 0 then 'DIFFERENT'
        else 'MATCHED'
    end as outcome
from compared
