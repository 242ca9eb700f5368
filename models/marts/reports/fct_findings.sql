{{ config(materialized='view') }}

with findings as (
    {%- for name in ['int_report_findings', 'int_history_findings', 'int_uti_findings'] %}
    select
        report_id,
        rule_id,
        column_name,
        reported_value,
        message
    from {{ ref(name) }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    findings.report_id,
    findings.rule_id,
    rules.severity,
    rules.authority,
    elements.element_number,
    findings.column_name,
    findings.reported_value,
    findings.message
from findings
inner join {{ ref('dim_rules') }} as rules on findings.rule_id = rules.rule_id
inner join {{ ref('dim_elements') }} as elements on findings.column_name = elements.column_name
