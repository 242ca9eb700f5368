{{ config(materialized='ephemeral') }}
{%- set party_columns = elements() | selectattr('format', 'in', ['lei', 'party']) | map(attribute='column') | list %}
{%- set metrics = {
    'rejected_reports': "disposition = 'REJECTED' and severity = 'error'",
    'reports_with_errors': "severity = 'error'",
    'late_reports': "rule_id = 'LATE'",
    'invalid_lei': "(rule_id like 'VALUE%' or rule_id = 'PARTY_TYPE') and column_name in (" ~ quoted(party_columns + ['']) | join(', ') ~ ')',
    'unknown_mic': "rule_id = 'UNKNOWN_MIC'",
    'missing_upi': "rule_id = 'MANDATORY' and column_name = 'upi'",
    'missing_delta': "rule_id = 'MANDATORY' and column_name = 'delta'",
    'misused_uti': "rule_id in ('UTI_REUSED', 'UTI_KEPT')",
    'category_against_flows': "rule_id = 'MARGIN_CATEGORY' and action_type = 'MARU'",
} %}

with findings as (
    select * from {{ ref('int_dated_findings') }}
    where disposition <> 'DUPLICATE' or rule_id = 'DUPLICATE'
),

corrections as (
    select
        reports.report_id,
        reports.reporting_party as counterparty_1,
        reports.report_date,
        reports.action_type,
        judgements.trade_id
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_judgements') }} as judgements on reports.report_id = judgements.report_id
    where reports.action_type in ('CORR', 'EROR') and judgements.disposition <> 'DUPLICATE' and judgements.is_known
)

{%- for metric_id, condition in metrics.items() %}
{{ day_evidence(metric_id, 'findings', condition, 'report_date', "rule_id || ' ' || column_name") }}
qualify row_number() over (partition by report_id order by rule_id not like 'LIFECYCLE%', element_number, rule_id) = 1
union all
{%- endfor %}
{{ day_evidence('duplicate_reports', 'findings', "rule_id = 'DUPLICATE'", 'report_date') }}
union all
{{ day_evidence('correction_rate', 'corrections', "action_type = 'CORR'", 'report_date') }}
union all
{{ day_evidence('cancellation_rate', 'corrections', "action_type = 'EROR'", 'report_date') }}
