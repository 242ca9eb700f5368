{#- Comparing sizes, for causes and suspect values. These are floats, since they judge figures and never give one. -#}

{% macro ratio(top, bottom) %}(cast({{ top }} as double) / nullif(cast({{ bottom }} as double), 0)){% endmacro %}

{% macro magnitude(number) %}log10(nullif(abs(cast({{ number }} as double)), 0)){% endmacro %}

{#- How many times the larger of two floats is the smaller. Null if either is 0. -#}
{% macro times_apart(left, right) %}exp(abs(ln(nullif(abs({{ left }} / nullif({{ right }}, 0)), 0)))){% endmacro %}

{#- The whole power of ten that is nearest to their ratio, from -12 to 12 but not 0. -#}
{% macro nearest_power(top, bottom) -%}
    case when abs({{ magnitude(ratio(top, bottom)) }}) between 0.5 and 12.4 then cast(round({{ magnitude(ratio(top, bottom)) }}) as integer) end
{%- endmacro %}

{% macro ten_to_the(power) %}cast('1e' || cast({{ power }} as string) as decimal(25, 12)){% endmacro %}

{% macro significant(number, digits) -%}
    {%- set step %}power(10, floor(coalesce({{ magnitude(number) }}, 0)) - {{ digits - 1 }}){% endset -%}
    (round(cast({{ number }} as double) / {{ step }}) * {{ step }})
{%- endmacro %}
