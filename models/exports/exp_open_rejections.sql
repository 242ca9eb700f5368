-- Of several attempts at one event, the last is the one to mend.
with rejected as (
    select * from {{ ref('int_rejected_reports') }}
    where resend_report_id is null
    qualify row_number() over (
        partition by
            side, coalesce(subject, report_id), action_type,
            case when action_type in ('VALU', 'MARU') then {{ tokyo_date('event_at') }} when action_type in ('MODI', 'CORR') then event_at end
        order by sequence_number desc, source_file desc, report_id desc
    ) = 1
),

books as (
    select counterparty_1, max(book_date) as book_date from {{ ref('fct_book_reconciliation') }}
    group by counterparty_1
),

booked as (
    select trade_id, counterparty_1, max(book_date) as last_date, bool_and(status = 'NOT_REPORTABLE') as is_out_of_scope
    from {{ ref('fct_book_reconciliation') }}
    where status <> 'OVER_REPORTED' and trade_id in (select rejected.trade_id from rejected)
    group by trade_id, counterparty_1
),

waived as (
    select cases.report_id from {{ ref('int_exception_cases') }} as cases
    left join {{ ref('int_exception_waivers') }} as waivers on cases.exception_id = waivers.exception_id
    where cases.kind = 'REJECTION' and cases.report_id is not null
    group by cases.report_id
    having bool_and(coalesce(waivers.is_in_force, false))
),

judged as (
    select
        rejected.*,
        -- A book from before the event says nothing of it.
        case when books.book_date >= {{ tokyo_date('rejected.event_at') }} then books.book_date end as later_book_date,
        booked.last_date = books.book_date as is_booked,
        bool_or(rejected.action_type in ('TERM', 'EROR', 'PRTO')) over (partition by rejected.trade_id, rejected.side) as is_ending_rejected,
        case
            when rejected.report_id in (select waived.report_id from waived) then 'WAIVED'
            when booked.is_out_of_scope then 'NOT_REPORTABLE'
            when rejected.action_type = 'NEWT' and trades.status <> 'TRANSFERRED' and (trail.state_status is distinct from 'ONLY_OURS')
                then 'REJECTED_OVERTAKEN'
            when rejected.action_type in ('MODI', 'CORR') and rejected.event_at < terms.event_at and terms.state_date is null then 'REJECTED_OVERTAKEN'
            when
                rejected.action_type = 'NEWT' and later_book_date is not null and booked.trade_id is null
                and not is_ending_rejected and not rejected.has_bad_uti
                then 'REJECTED_UNBOOKED'
            when rejected.action_type in ('TERM', 'EROR', 'PRTO') and later_book_date is not null and is_booked then 'REJECTED_STILL_BOOKED'
            else 'REJECTED'
        end as need
    from rejected
    left join books on rejected.side = books.counterparty_1
    left join booked on rejected.trade_id = booked.trade_id and rejected.side = booked.counterparty_1
    left join {{ ref('fct_trade_trail') }} as trail on rejected.trade_id = trail.trade_id and rejected.side = trail.counterparty_1
    left join {{ ref('dim_trades') }} as trades on rejected.trade_id = trades.trade_id and rejected.side = trades.counterparty_1
    left join {{ ref('int_reports') }} as terms on trades.report_id = terms.report_id
)

select report_id, trade_id, side, action_type, event_at, sequence_number, need from judged
