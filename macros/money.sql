{#- Null when there is no rate: a missing rate is never 1 or 0. `rate` comes from int_fx_rates. -#}
{% macro in_base(amount, currency, rate) -%}
    case
        when {{ currency }} = options.base_currency then {{ amount }}
        else cast(round({{ try_multiply('try_cast(' ~ amount ~ ' as decimal(21, 5))', rate) }}, 5) as decimal(30, 5))
    end
{%- endmacro %}

{% macro join_rate(alias, currency, day) -%}
    left join {{ ref('int_fx_rates') }} as {{ alias }} on {{ currency }} = {{ alias }}.currency and {{ day }} = {{ alias }}.calendar_date
{%- endmacro %}

{#- Whether two numbers are further apart than a share of the larger. Null if either is. -#}
{% macro is_beyond(left, right, share) -%}
    (abs({{ left }} - {{ right }}) > greatest(abs({{ left }}), abs({{ right }})) * {{ share }})
{%- endmacro %}

{#- A sum that is null if any part is, so that it cannot pass for the whole. -#}
{% macro whole_sum(value) -%}
    case when count({{ value }}) = count(*) then cast(sum({{ value }}) as decimal(38, 5)) end
{%- endmacro %}

{% macro share(numerator, denominator) -%}
    try_cast({{ divide(numerator, denominator, 8) }} as decimal(18, 8))
{%- endmacro %}
