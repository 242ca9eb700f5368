{#- Findings that one report shows by itself. An element gets one error: the most basic rule that it breaks. -#}
{{ config(materialized='incremental', pre_hook="{{ delete_where(is_pending()) }}") }}

with findings as (
    {%- for group in ['values', 'mandatory', 'applicability', 'details', 'companions', 'consistency', 'margins', 'venues'] %}
    select
        *,
        {{ loop.index }} as precedence
    from {{ ref('int_rules_' ~ group) }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    findings.report_id,
    findings.load_id,
    findings.rule_id,
    rules.severity,
    findings.column_name,
    findings.reported_value,
    findings.message
from findings
inner join {{ ref('rules') }} as rules on findings.rule_id = rules.rule_id
where (rules.applies_to_dtcc or not findings.is_dtcc) and {{ is_pending('findings.load_id') }}
qualify row_number() over (
    partition by findings.report_id, findings.column_name, rules.severity
    order by findings.precedence, findings.message
) = 1
