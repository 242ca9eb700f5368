with findings as (
    select * from {{ ref('fct_findings') }}
)

select
    findings.*,
    reports.reporting_party as counterparty_1,
    judgements.trade_id,
    judgements.disposition,
    reports.report_date,
    reports.source_file,
    reports.source_row,
    reports.action_type,
    reports.is_dtcc
from findings
inner join {{ ref('int_reports') }} as reports on findings.report_id = reports.report_id
inner join {{ ref('int_judgements') }} as judgements on findings.report_id = judgements.report_id
where judgements.is_known
