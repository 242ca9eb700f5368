{{ config(materialized='view') }}

with findings as (
    select report_id, check_id, reported_value, message_en, message_ja from {{ ref('int_report_findings') }}
    union all
    select report_id, check_id, reported_value, message_en, message_ja from {{ ref('int_history_findings') }}
    union all
    select report_id, check_id, reported_value, message_en, message_ja from {{ ref('int_uti_findings') }}
)

select
    findings.report_id,
    checks.rule_id,
    checks.severity,
    checks.authority,
    elements.element_number,
    checks.column_name,
    findings.reported_value,
    findings.message_en as message,
    findings.check_id,
    findings.message_ja
from findings
inner join {{ ref('dim_checks') }} as checks on findings.check_id = checks.check_id
left join {{ ref('dim_elements') }} as elements on checks.column_name = elements.column_name
