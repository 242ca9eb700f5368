{#-
Differences from the firm's book and from what other firms allege. One that a later report mended is kept, from the same first
day until the day of that report.
-#}
{{ config(materialized='view') }}

with book as (
    select
        compared.*,
        coalesce(judged.status, compared.outcome) as status,
        bool_and(compared.is_reported) over (partition by compared.trade_id, compared.counterparty_1, compared.book_date) as was_always_reported
    from {{ ref('int_book_comparisons') }} as compared
    left join {{ ref('int_book_reconciliation') }} as judged
        on {{ same_side('compared', 'judged') }} and compared.book_date = judged.book_date and compared.withdrawn_date is null
    where compared.trade_id in (select faulty.trade_id from {{ ref('int_book_comparisons') }} as faulty where faulty.outcome <> 'MATCHED')
),

-- A trade that leaves the book is not mended by that. Only a later extract that has it can show that it is.
book_spans as (
    select
        *,
        least(
            withdrawn_date,
            case status
                when 'OVER_REPORTED' then next_date
                when 'UNREPORTED' then min(case when is_booked then book_date end) over later
                else min(case when is_booked and was_always_reported then book_date end) over later
            end,
            {{ far_future() }}
        ) as to_date
    from book
    window later as (partition by trade_id, counterparty_1 order by book_date range between interval 1 day following and unbounded following)
),

book_fields as (
    select counterparty_1, trade_id, report_id, book_date, to_date, unnest(fields) as field from book_spans
    where status = 'DIFFERENT'
),

allege_spans as (
    select *, least(next_date, withdrawn_date) as to_date from {{ ref('int_allege_comparisons') }}
),

allege_fields as (
    select counterparty_1, trade_id, report_id, state_date, to_date, unnest(fields) as field from allege_spans
    where status = 'DIFFERENT'
),

faults as (
    select
        'BOOK' as kind, case when is_booked then 'unreported_trades' else 'over_reported_trades' end as metric_id, null as column_name,
        counterparty_1, cast(null as string) as other_subject, trade_id, report_id, book_date as from_date, to_date, null as reported_value
    from book_spans where status in ('UNREPORTED', 'OVER_REPORTED')
    union all
    select
        'BOOK', 'differing_book_trades', field.column_name, counterparty_1, null, trade_id, report_id, book_date, to_date,
        coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–')
    from book_fields
    union all
    -- Annex 2 lets the two sides of a trade from before the regime have different identifiers.
    select 'ALLEGE', 'alleged_unreported', null, counterparty_1, null, trade_id, null, state_date, to_date, counterparty_2
    from allege_spans where status = 'NOT_REPORTED' and not is_legacy
    union all
    select
        'ALLEGE', 'alleged_differently', field.column_name, counterparty_1, null, trade_id, report_id, state_date, to_date,
        coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–')
    from allege_fields
)

select {{ metric_fault('kind') }} from faults
