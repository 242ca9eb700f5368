{{ config(materialized='view') }}

with finding_counts as (
    select
        report_id,
        count(case when severity = 'error' then 1 end) as error_count,
        count(case when severity = 'warning' then 1 end) as warning_count
    from {{ ref('int_findings') }}
    group by report_id
)

select
    reports.report_id,
    reports.load_id,
    reports.source_file,
    reports.source_row,
    judgements.trade_id,
    reports.reporting_party,
    judgements.disposition,
    judgements.status_before,
    coalesce(finding_counts.error_count, 0) as error_count,
    coalesce(finding_counts.warning_count, 0) as warning_count,
    reports.report_date,
    reports.deadline_date,
    {{ tokyo_date('reports.reporting_timestamp') }} > reports.deadline_date as is_late,
    judgements.is_known,
    reports.reported_number as sequence_number,
    reports.is_dtcc,
    reports.dissemination_id,
    reports.original_dissemination_id,
    reports.is_notional_capped,
    {%- for name in element_names() %}
    {%- if name == 'uti' %}
    -- The history may show that a malformed identifier is one kept from before the regime.
    case when not judgements.has_bad_uti then reports.reported_id end as uti
    {%- else %}
    reports.{{ name }}
    {%- endif %},
    {%- endfor %}
    reports.message_id,
    reports.technical_record_id,
    coalesce(verdicts.verdict, case when reports.message_id is not null and {{ is_any_reply_loaded() }} then 'NO_REPLY' end) as repository_status,
    reports.state_date,
    reports.extra_columns
from {{ ref('int_reports') }} as reports
left join {{ ref('int_verdicts') }} as verdicts on reports.report_id = verdicts.report_id
inner join {{ ref('int_judgements') }} as judgements on reports.report_id = judgements.report_id
left join finding_counts on reports.report_id = finding_counts.report_id
