{{ config(post_hook="{{ note_progress() }}") }}

with judged_amiss as (
    select
        *,
        trade_id as uti,
        -- The judgements already allow for bad values.
        cast(null as string[]) as bad_columns
    from {{ ref('int_flagged_reports') }}
    where is_judged_amiss
),

history_findings as (
    {{ failed_checks('judged_amiss', 'history') }}
),

findings as (
    select report_id, check_id, reported_value, message_en, message_ja from {{ ref('int_report_findings') }}
    union all
    select report_id, check_id, reported_value, message_en, message_ja from history_findings
    union all
    select report_id, check_id, reported_value, message_en, message_ja from {{ ref('int_uti_findings') }}
)

select
    findings.report_id, findings.check_id, findings.reported_value, findings.message_en as message, findings.message_ja,
    checks.rule_id, checks.severity, checks.authority, checks.column_name, elements.element_number,
    reports.reporting_party as counterparty_1, reports.trade_id, reports.disposition, reports.is_known, reports.report_date,
    reports.source_file, reports.source_row, reports.action_type, reports.is_dtcc, reports.state_date, reports.state_part,
    -- The repository's copy of a party's own reports, which would count their faults again each day.
    coalesce(reports.state_date >= first_reports.first_report_date, false) as is_in_copy,
    verdicts.verdict
from findings
inner join {{ ref('int_checks') }} as checks on findings.check_id = checks.check_id
left join {{ ref('int_elements') }} as elements on checks.column_name = elements.column_name
left join {{ ref('int_flagged_reports') }} as reports on findings.report_id = reports.report_id
left join {{ ref('int_verdicts') }} as verdicts on findings.report_id = verdicts.report_id
left join {{ ref('int_first_reports') }} as first_reports on reports.reporting_party = first_reports.side
