select
    findings.*,
    reports.reporting_party as counterparty_1,
    reports.trade_id,
    reports.disposition,
    reports.report_date,
    reports.source_file,
    reports.source_row,
    reports.action_type,
    reports.is_dtcc,
    reports.state_date,
    reports.state_part,
    -- The repository's copy of a party's own reports, which would count their faults again each day.
    coalesce(reports.state_date >= first_reports.first_report_date, false) as is_in_copy,
    verdicts.verdict
from {{ ref('fct_findings') }} as findings
inner join {{ ref('int_flagged_reports') }} as reports on findings.report_id = reports.report_id
left join {{ ref('int_verdicts') }} as verdicts on findings.report_id = verdicts.report_id
left join {{ ref('int_first_reports') }} as first_reports on reports.reporting_party = first_reports.side
where reports.is_known
