{#- Compared as counts, so that one case in a billion is still above a threshold of zero. -#}
{% macro metric_status(numerator, denominator) -%}
    case
        when {{ denominator }} = 0 then 'NOT_APPLICABLE'
        when {{ numerator }} > {{ denominator }} * metrics.red_above then 'RED'
        when {{ numerator }} > {{ denominator }} * metrics.amber_above then 'AMBER'
        else 'GREEN'
    end
{%- endmacro %}
