{#- A correction is dated as what it corrects, so it is late however soon it is sent. What was never sent on time is not among these. -#}
{{ config(materialized='view') }}

with late as (
    select report_id, action_type from {{ ref('int_findings') }}
    where rule_id = 'LATE' and disposition = 'ACCEPTED' and is_known
),

updates as (
    select
        reports.report_id, reports.action_type, reports.deadline_date, reports.reporting_party as side, reports.valuation_date,
        {{ tokyo_date('reports.event_at') }} as margin_date,
        case when reports.is_portfolio_margin then {{ portfolio_key('reports.', 'reports.reporting_party') }} else reports.reported_id end as subject
    from {{ ref('int_reports') }} as reports
    where reports.report_id in (select late.report_id from late where late.action_type in ('VALU', 'MARU'))
)

select report_id from late
where action_type in ('CORR', 'REVI')
union
select updates.report_id from updates
inner join {{ ref('int_reported_valuations') }} as earlier
    on updates.subject = earlier.trade_id and updates.side = earlier.side and updates.valuation_date = earlier.valuation_date
where updates.action_type = 'VALU' and earlier.report_date <= updates.deadline_date
union
select updates.report_id from updates
inner join {{ ref('int_reported_margins') }} as earlier
    on updates.subject = coalesce(earlier.portfolio_id, earlier.trade_id) and updates.side = earlier.side and updates.margin_date = earlier.margin_date
where updates.action_type = 'MARU' and earlier.report_date <= updates.deadline_date
