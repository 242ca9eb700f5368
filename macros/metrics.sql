{#- Compared as counts, so that one case in a billion is still above a threshold of zero. -#}
{% macro metric_status(numerator, denominator) -%}
    case
        when {{ denominator }} = 0 then 'NOT_APPLICABLE'
        when {{ numerator }} > {{ denominator }} * metrics.red_above then 'RED'
        when {{ numerator }} > {{ denominator }} * metrics.amber_above then 'AMBER'
        else 'GREEN'
    end
{%- endmacro %}

{#- The metrics that a finding counts against, with a null for each that it does not. -#}
{% macro metrics_of_finding() -%}
    list_value(
        case when disposition = 'REJECTED' and severity = 'error' then 'rejected_reports' end,
        case when severity = 'error' then 'reports_with_errors' end,
        case when rule_id = 'LATE' and verdict is distinct from 'REJECTED' then 'late_reports' end,
        case when (rule_id like 'VALUE%' or rule_id = 'PARTY_TYPE') and format in ('lei', 'party') then 'invalid_lei' end,
        case when rule_id = 'UNKNOWN_MIC' then 'unknown_mic' end,
        case when rule_id = 'MANDATORY' and column_name = 'upi' then 'missing_upi' end,
        case when rule_id = 'MANDATORY' and column_name = 'delta' then 'missing_delta' end,
        case when rule_id in ('UTI_REUSED', 'UTI_KEPT') then 'misused_uti' end,
        case when rule_id = 'MARGIN_CATEGORY' and action_type = 'MARU' then 'category_against_flows' end,
        case when rule_id = 'DUPLICATE' then 'duplicate_reports' end
    )
{%- endmacro %}

{#- The trade or portfolio of a row of int_quality_evidence. A portfolio stands first in its detail. -#}
{% macro subject_of_case(evidence) %}coalesce({{ evidence }}.trade_id, split_part({{ evidence }}.detail, ':', 1)){% endmacro %}
