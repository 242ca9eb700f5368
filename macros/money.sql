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

{#- The day's rates for the currencies that a row of int_code_margins posts and collects. -#}
{% macro join_margin_rates(margins, day) -%}
    {%- for way in ['posted', 'collected'] %}
    left join {{ ref('int_fx_rates') }} as {{ margins }}_{{ way }}_rates
        on {{ margins }}.{{ way }}_currency = {{ margins }}_{{ way }}_rates.currency and {{ day }} = {{ margins }}_{{ way }}_rates.calendar_date
    {%- endfor %}
{%- endmacro %}

{#- That row's 'posted' or 'collected' amount, 'pre' or 'post' haircut, at those rates. Nothing needs no rate. -#}
{% macro margin_in_base(margins, way, stage) -%}
    {%- set amount, currency, rate = '%s.%s_%s' % (margins, way, stage), '%s.%s_currency' % (margins, way), '%s_%s_rates.rate' % (margins, way) -%}
    case when {{ amount }} = 0 then 0 else {{ in_base(amount, currency, rate) }} end
{%- endmacro %}
