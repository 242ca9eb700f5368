{{ config(materialized='view') }}

with findings as (
    select
        findings.*,
        elements.format
    from {{ ref('int_findings') }} as findings
    left join {{ ref('int_elements') }} as elements on findings.column_name = elements.column_name
    where findings.is_known and findings.state_date is null and (findings.disposition <> 'DUPLICATE' or findings.rule_id = 'DUPLICATE')
),

counted as (
    select
        *,
        unnest({{ metrics_of_finding() }}) as metric_id
    from findings
),

cases as (
    -- A report counts once in a metric, under the finding that rejected it or else its first.
    select
        metric_id, counterparty_1, trade_id, report_id, report_date,
        case when rule_id <> 'DUPLICATE' then concat_ws(' ', rule_id, column_name) end as detail
    from counted
    where metric_id is not null
    qualify row_number() over (partition by metric_id, report_id order by rule_id not like 'LIFECYCLE%', element_number nulls first, rule_id, column_name) = 1
    union all
    select
        case reports.action_type when 'CORR' then 'correction_rate' when 'EROR' then 'cancellation_rate' end as metric_id,
        reports.reporting_party as counterparty_1,
        judgements.trade_id,
        reports.report_id,
        reports.report_date,
        null as detail
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_judgements') }} as judgements on reports.report_id = judgements.report_id
    where reports.action_type in ('CORR', 'EROR') and judgements.disposition <> 'DUPLICATE' and judgements.is_known and reports.state_date is null
)

select metric_id, counterparty_1, trade_id, report_id, report_date as from_date, report_date + 1 as to_date, detail from cases
