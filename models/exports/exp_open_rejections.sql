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

judged as (
    select
        rejected.*,
        -- A book from before the event says nothing of it.
        case when books.book_date >= {{ tokyo_date('rejected.event_at') }} then books.book_date end as later_book_date,
        booked.trade_id is not null as is_booked,
        bool_or(rejected.action_type in ('TERM', 'EROR', 'PRTO')) over (partition by rejected.trade_id, rejected.side) as is_ending_rejected,
        case
            when rejected.action_type = 'NEWT' and trades.status <> 'TRANSFERRED' and (trail.state_status is distinct from 'ONLY_OURS')
                then 'REJECTED_OVERTAKEN'
            when rejected.action_type in ('MODI', 'CORR') and rejected.event_at < terms.event_at and terms.state_date is null then 'REJECTED_OVERTAKEN'
            when rejected.action_type = 'NEWT' and later_book_date is not null and not is_booked and not is_ending_rejected and not rejected.has_bad_uti
                then 'REJECTED_UNBOOKED'
            when rejected.action_type in ('TERM', 'EROR', 'PRTO') and later_book_date is not null and is_booked then 'REJECTED_STILL_BOOKED'
            else 'REJECTED'
        end as need
    from rejected
    left join books on rejected.side = books.counterparty_1
    left join {{ ref('stg_book') }} as booked
        on rejected.trade_id = booked.trade_id and rejected.side = booked.counterparty_1 and books.book_date = booked.book_date
    left join {{ ref('fct_trade_trail') }} as trail on rejected.trade_id = trail.trade_id and rejected.side = trail.counterparty_1
    left join {{ ref('dim_trades') }} as trades on rejected.trade_id = trades.trade_id and rejected.side = trades.counterparty_1
    left join {{ ref('int_reports') }} as terms on trades.report_id = terms.report_id
)

select
    report_id,
    trade_id,
    side,
    action_type,
    sequence_number,
    need,
    -- The book has the last word on the last terms.
    case
        when
            need = 'REJECTED' and {{ carries_terms() }}
            and row_number() over (partition by trade_id, side, need, {{ carries_terms() }} order by event_at desc, sequence_number desc, report_id) = 1
            then later_book_date
    end as book_date
from judged
