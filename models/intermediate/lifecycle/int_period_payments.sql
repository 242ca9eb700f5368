{#- Payments accumulate, so a report need not repeat them. -#}
{{ config(materialized='view') }}

with standing as (
    select
        periods.report_id as period_id,
        payments.*
    from {{ ref('int_trade_periods') }} as periods
    inner join {{ ref('int_reported_payments') }} as payments
        on periods.trade_id = payments.trade_id and periods.side = payments.side and periods.valid_from >= payments.event_at
    -- Terms that were withdrawn keep the payments that stood while they were believed.
    where not periods.is_dtcc and (periods.withdrawn_date is null or payments.step <= periods.action_number)
    qualify {{ is_latest_payment('periods.report_id') }}
)

select period_id as report_id, {{ gathered_payments() }} as payments from standing
group by period_id
having count(case when amount is distinct from 0 then 1 end) > 0
