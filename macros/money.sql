{#- Null when there is no rate: a missing rate is never 1 or 0. `rate` comes from int_fx_rates. -#}
{% macro in_base(amount, currency, rate) -%}
    {%- set narrowed %}try_cast({{ amount }} as decimal(21, 5)){% endset -%}
    case
        when {{ currency }} = options.base_currency then {{ amount }}
        else cast(round({{ try_multiply(narrowed, rate) }}, 5) as decimal(30, 5))
    end
{%- endmacro %}

{#-
Whether a gap is over a share of a whole. From 16 whole digits on, the product would not fit a decimal, so it is taken
without the fractions, which are far below any share but 0.
-#}
{% macro is_over_share(gap, whole, share) -%}
    (case
        when {{ gap }} + abs({{ whole }}) < 1000000000000000 then {{ gap }} > {{ whole }} * {{ share }}
        when {{ share }} = 0 then {{ gap }} > 0 * {{ whole }}
        else cast({{ gap }} as decimal(29, 0)) > cast({{ whole }} as decimal(29, 0)) * {{ share }}
    end)
{%- endmacro %}

{#- Whether two numbers are further apart than a share of the larger. Null if either is. -#}
{% macro is_beyond(left, right, share) -%}
    {%- set gap %}abs({{ left }} - {{ right }}){% endset -%}
    {%- set larger %}greatest(abs({{ left }}), abs({{ right }})){% endset -%}
    {{ is_over_share(gap, larger, share) }}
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

{#-
The relation's rows with notional_base and notional_currency, from the amount_1 and amount_2 of their legs. The leg in
the base currency counts, else the larger, so that both sides of a trade agree whichever way they number its legs.
-#}
{% macro with_base_notional(relation, day) %}
    select
        *,
        case
            when coalesce(home_1, home_2) is not null then greatest(home_1, home_2)
            when (usable_1 is null) = (converted_1 is null) and (usable_2 is null) = (converted_2 is null) then greatest(converted_1, converted_2)
        end as notional_base,
        case
            when coalesce(home_1, home_2) is not null then base_currency
            when usable_2 is null or converted_1 > converted_2 then notional_currency_leg1
            when usable_1 is null or converted_2 > converted_1 then notional_currency_leg2
            else least(notional_currency_leg1, notional_currency_leg2)
        end as notional_currency,
        coalesce(usable_1, usable_2) is not null as has_notional
    from (
        select
            legs.*,
            {%- for leg in [1, 2] %}
            {%- set amount, currency = 'legs.amount_%s' % leg, 'legs.notional_currency_leg%s' % leg %}
            case when {{ amount }} >= 0 and {{ currency }} is not null then {{ amount }} end as usable_{{ leg }},
            case when {{ amount }} >= 0 and {{ currency }} = options.base_currency then {{ amount }} end as home_{{ leg }},
            case when {{ amount }} >= 0 then {{ in_base(amount, currency, 'rates_%s.rate' % leg) }} end as converted_{{ leg }},
            {%- endfor %}
            options.base_currency
        from {{ relation }} as legs
        cross join {{ ref('int_options') }} as options
        {%- for leg in [1, 2] %}
        left join {{ ref('int_fx_rates') }} as rates_{{ leg }}
            on legs.notional_currency_leg{{ leg }} = rates_{{ leg }}.currency and legs.{{ day }} = rates_{{ leg }}.calendar_date
        {%- endfor %}
    ) as converted
{% endmacro %}
