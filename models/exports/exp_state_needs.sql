with last_accepted as (
    select trade_id, side as counterparty_1, max(report_date) as report_date from {{ ref('int_action_judgements') }}
    where disposition = 'ACCEPTED' and is_known and report_kind <> 'UPDATE'
    group by trade_id, side
),

breaks as (
    select
        breaks.state_date,
        breaks.trade_id,
        breaks.counterparty_1,
        bool_or(breaks.column_name not in ({{ quoted(element_names(['valuation'])) }})) as has_other_terms,
        -- A report can add or change a payment, but takes one away only by giving its key with an amount of 0.
        bool_or(case
            when breaks.column_name = 'other_payment_amount'
                then len(split(breaks.repository_value, ';')) > coalesce(len(split(breaks.our_value, ';')), 0)
            else breaks.column_name like 'other_payment%' and breaks.column_name <> 'other_payment_currency'
        end) as has_other_payments
    from {{ ref('fct_state_breaks') }} as breaks
    left join {{ ref('exp_waived_faults') }} as waived on {{ same_side('breaks', 'waived') }}
    where not coalesce(list_contains(waived.state_columns, breaks.column_name), false)
    group by breaks.state_date, breaks.trade_id, breaks.counterparty_1
),

judged as (
    select
        trail.trade_id,
        trail.counterparty_1,
        case
            when trail.state_status <> 'MATCHED' and last_accepted.report_date > trail.state_date then 'REPORTED_SINCE'
            when trail.state_status = 'DIFFERENT' and breaks.trade_id is null then 'WAIVED'
            when trail.state_status = 'ONLY_OURS' and list_contains(waived.metric_ids, 'trades_not_held') then 'WAIVED'
            when trail.state_status = 'ONLY_REPOSITORY' then 'HELD_UNREPORTED'
            -- The book's own need is listed, and sending these terms again would only repeat the fault.
            when trail.state_status <> 'MATCHED' and (trail.book_status = 'OVER_REPORTED' or book.scope_reason is not null) then null
            when trail.state_status = 'ONLY_OURS' and trail.trade_status = 'OUTSTANDING' then 'NOT_HELD'
            when trail.state_status = 'DIFFERENT' and breaks.has_other_payments then 'PAID_DIFFERENTLY'
            when trail.state_status = 'DIFFERENT' and breaks.has_other_terms then 'HELD_DIFFERENTLY'
            when trail.state_status = 'DIFFERENT' then 'VALUED_DIFFERENTLY'
            when trail.cause = 'NO_REPLY' then 'NO_REPLY'
        end as need,
        case when trail.cause like 'STATE%' then trail.detail end as detail,
        trades.report_id as base_report_id
    from {{ ref('fct_trade_trail') }} as trail
    left join {{ ref('dim_trades') }} as trades on {{ same_side('trail', 'trades') }}
    left join {{ ref('fct_book_reconciliation') }} as book on {{ same_side('trail', 'book') }} and trail.book_date = book.book_date
    left join {{ ref('exp_waived_faults') }} as waived on {{ same_side('trail', 'waived') }}
    left join last_accepted on {{ same_side('trail', 'last_accepted') }}
    left join breaks on {{ same_side('trail', 'breaks') }} and trail.state_date = breaks.state_date
)

select * replace (case when need in ('NOT_HELD', 'HELD_DIFFERENTLY') then base_report_id end as base_report_id) from judged
where need is not null
