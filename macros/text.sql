{#- Typed values as they would be reported. -#}

{% macro quoted(texts) %}{% for text in texts %}'{{ text }}'{{ ', ' if not loop.last }}{% endfor %}{% endmacro %}

{% macro value_text(element, prefix='') -%}
    {%- set value %}{{ prefix }}{{ element.column }}{% endset -%}
    {%- if element.repeats -%}
        {%- set texts %}list_transform({{ value }}, lambda one: {{ plain_text('one', element.sql_type) }}){% endset -%}
        {{ list_text(texts) }}
    {%- else -%}
        {{ plain_text(value, element.sql_type) }}
    {%- endif -%}
{%- endmacro %}

{% macro plain_text(value, sql_type) -%}
    {%- if sql_type.startswith('decimal') -%}
        {{ decimal_text(value) }}
    {%- elif sql_type == 'timestamp' -%}
        (replace(cast({{ value }} as string), ' ', 'T') || 'Z')
    {%- else -%}
        cast({{ value }} as string)
    {%- endif -%}
{%- endmacro %}

{#- Without its trailing zeros. The type must have decimals. -#}
{% macro decimal_text(value) %}regexp_replace(try_cast({{ value }} as string), '[.]?0*$', ''){% endmacro %}

{#- For a column whose type is not in the catalogue. -#}
{% macro any_text(value) -%}
    case when regexp_matches(cast({{ value }} as string), '^-?[0-9]*[.][0-9]+$') then {{ decimal_text(value) }} else cast({{ value }} as string) end
{%- endmacro %}
