{#- A legacy trade is one that was executed before the regime began. seeds/rules/regime_dates.csv has the figures. -#}

{% macro is_legacy(executed_at) -%}
    coalesce({{ tokyo_date(executed_at) }} < (select start.regime_start from {{ ref('regime_dates') }} as start), false)
{%- endmacro %}

{#- A legacy trade may keep an identifier of any form, up to a length. -#}
{% macro is_legacy_identifier(identifier, executed_at) -%}
    ({{ is_legacy(executed_at) }} and length({{ identifier }}) <= (select limits.longest_identifier from {{ ref('regime_dates') }} as limits))
{%- endmacro %}
