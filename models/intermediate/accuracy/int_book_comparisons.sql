{{ config(
    materialized='incremental', tags=['needs_book'], post_hook="{{ note_progress() }}",
    pre_hook="{{ make_room(is_day_outdated('int_terms_by_day'), is_day_outdated('int_book_rows', 'book_digest'), are_terms_changed('kept', 'book_date')) }}",
) }}

with extracts as (
    select distinct counterparty_1, book_date, day_digest as book_digest from {{ ref('int_book_rows') }}
),

reported as materialized (
    select * from {{ ref('int_terms_by_day') }} as reported
    where {{ is_day_lacking('reported') }} or {{ are_terms_changed('reported', 'on_date') }}
),

book as materialized (
    select * from {{ ref('int_book_rows') }} as booked
    where exists (select 1 from reported where {{ same_side('booked', 'reported') }} and booked.book_date = reported.on_date)
),

sides as (
    select
        reported.trade_id,
        extracts.*,
        reported.report_id as terms_report_id,
        reported.trade_status,
        reported.withdrawn_date,
        reported.day_digest,
        ours.trade_id is not null as is_booked,
        -- A book may keep a trade on its expiration date, or until it has settled.
        coalesce(
            reported.trade_status = 'OUTSTANDING'
            or (reported.trade_status = 'EXPIRED' and coalesce(ours.expiration_date <= ours.book_date, theirs.expiration_date = ours.book_date)),
            false
        ) as is_reported,
        ours.scope_reason,
        ours.book_name,
        ours.trade_reference,
        ours.has_uti,
        coalesce(ours.valuation_amount, ours.delta) is not null as has_valuation,
        ours.collateralisation_category is not null as has_category,
        {{ has_legs_crossed('ours', 'theirs') }} as crosses_legs,
        {{ listed_payments('ours') }} as booked_payments
    from reported
    inner join extracts on reported.counterparty_1 = extracts.counterparty_1 and reported.on_date = extracts.book_date
    left join book as ours on {{ same_side('reported', 'ours') }} and reported.on_date = ours.book_date
    left join {{ ref('int_trade_periods') }} as theirs on reported.report_id = theirs.report_id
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
        aligned.trade_id, aligned.counterparty_1, aligned.book_date, aligned.withdrawn_date, aligned.day_digest, aligned.book_digest,
        aligned.book_name, aligned.trade_reference, aligned.has_uti, aligned.has_valuation, aligned.has_category,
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
