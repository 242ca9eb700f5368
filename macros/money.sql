{#- Null when there is no rate: a missing rate is never 1 or 0. `rate` comes from int_fx_rates. -#}
{% macro in_base(amount, currency, rate) -%}
    {%- set narrowed %}try_cast({{ amount }} as decimal(21, 5)){% endset -%}
    case
        when {{ currency }} = options.base_currency then {{ amount }}
        else cast(round({{ try_multiply(narrowed, rate) }}, 5) as decimal(30, 5))
    end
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

{#- One stage ('pre' or 'post' haircut) of a flow of margin, at the rate joined as <flow>_rates. Nothing needs no rate. -#}
{% macro margin_in_base(flow, stage) -%}
    {%- set amount, currency, rate = '%s_%s' % (flow, stage), '%s_currency' % flow, '%s_rates.rate' % flow -%}
    case when {{ amount }} = 0 then 0 else {{ in_base(amount, currency, rate) }} end
{%- endmacro %}
