{#-
Each model of judgements makes one row for each value and check, with the columns of judged_value() and then:

    check_id, is_suspect                 is_suspect is null where the evidence is lacking
    column_name, reported_value
    likely_value, cause, power_of_ten    given a power of ten, int_suspicions works out the likely value
    facts                                these fill {1}, {2} and so on in the check's reason

This keeps the rows of the suspect values, and of the others only how many had is_counted.
-#}
{% macro suspects_and_counts(judgements) %}
    select
        check_id, counterparty_1, is_suspect,
        {%- for name in ['subject', 'trade_id', 'report_id', 'from_date', 'to_date', 'column_name', 'reported_value', 'likely_value', 'cause', 'power_of_ten', 'facts'] %}
        case when is_suspect then {{ name }} end as {{ name }},
        {%- endfor %}
        count(case when is_counted then 1 end) as value_count
    from {{ judgements }}
    where is_counted or is_suspect
    group by 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14
{% endmacro %}

{#- Whose value it is, and the days on which it stood. -#}
{% macro judged_value() %}counterparty_1, subject, trade_id, report_id, from_date, to_date, is_counted{% endmacro %}

{#- A number among the facts, marked for int_suspicions to write in full or to three digits. A unit may follow it. -#}
{% macro figure(number) %}'#' || cast({{ number }} as string){% endmacro %}
{% macro estimate(number) %}'≈' || cast({{ number }} as string){% endmacro %}

{#- likely_value, cause and power_of_ten, where the evidence does not show them. -#}
{% macro no_cause() %}cast(null as string) as likely_value, cast(null as string) as cause, cast(null as integer) as power_of_ten{% endmacro %}

{#- Joins the check's threshold and least_evidence, as `checks`. -#}
{% macro join_check(check_id, alias='checks') -%}
    inner join {{ ref('int_suspect_checks') }} as {{ alias }} on {{ alias }}.check_id = '{{ check_id }}'
{%- endmacro %}

{#- The years over which a change in rates moves the value of these terms. Discounting keeps that of a long trade under 20. -#}
{% macro years_at_risk(terms, day) -%}
    {%- set ends %}greatest({{ terms }}.expiration_date, {{ terms }}.underlying_maturity_date){% endset -%}
    {%- set starts %}greatest({{ day }}, {{ terms }}.effective_date){% endset -%}
    least(greatest(cast({{ days_between(starts, ends) }} as double) / 365, 0.25), 20)
{%- endmacro %}

{#- The share of the notional by which the value moves on an ordinary day. A cross-currency swap also moves with the exchange rate. -#}
{% macro ordinary_share(terms, classes, day) -%}
    greatest(
        {{ classes }}.daily_move * case when {{ classes }}.is_per_year then {{ years_at_risk(terms, day) }} else 1 end,
        case when {{ terms }}.notional_currency_leg1 <> {{ terms }}.notional_currency_leg2 then {{ classes }}.cross_currency_move end
    )
{%- endmacro %}

{#- Student's t of a line through the origin, from the sums of x * y, x * x and y * y. -#}
{% macro t_statistic(xy, xx, yy, freedom) -%}
    ({{ xy }} * sqrt(greatest({{ freedom }}, 0) / greatest({{ xx }} * {{ yy }} - {{ xy }} * {{ xy }}, 1e-6 * {{ xx }} * {{ yy }}, 1e-200)))
{%- endmacro %}

{#- Where a market quotes a currency under another code, the code of its money. -#}
{% macro money_of(currency) -%}
    case {{ currency }} when 'CNH' then 'CNY' when 'CLF' then 'CLP' when 'COU' then 'COP' when 'MXV' then 'MXN' else {{ currency }} end
{%- endmacro %}

{#- What a plain trade's value follows: the currency of a fixed-for-floating swap, or the pair of an FX forward or a cross-currency swap. Null for any other. -#}
{% macro market_of(terms) -%}
    case
        when
            {{ terms }}.asset_class || {{ terms }}.contract_type in ('CURRFORW', 'INTRSWAP')
            and {{ terms }}.notional_currency_leg1 <> {{ terms }}.notional_currency_leg2
            then least({{ terms }}.notional_currency_leg1, {{ terms }}.notional_currency_leg2)
            || '/' || greatest({{ terms }}.notional_currency_leg1, {{ terms }}.notional_currency_leg2)
        when
            {{ terms }}.asset_class = 'INTR' and {{ terms }}.contract_type = 'SWAP' and {{ terms }}.embedded_option_type is null
            and ({{ terms }}.fixed_rate_leg1 is null) <> ({{ terms }}.fixed_rate_leg2 is null)
            and not regexp_matches(upper(concat_ws(' ', {{ terms }}.floating_rate_name_leg1, {{ terms }}.floating_rate_name_leg2)), 'CPI|RPI|HICP|INFLATION')
            then {{ terms }}.notional_currency_leg1
    end
{%- endmacro %}

{#- 1 if it gains when that market rises, as the payer of the fixed rate or the receiver of the pair's first currency does. Else -1. -#}
{% macro market_direction(terms) -%}
    case {{ terms }}.direction_2_leg1 when 'MAKE' then 1 when 'TAKE' then -1 end * case
        when {{ terms }}.notional_currency_leg1 < {{ terms }}.notional_currency_leg2 then -1
        when {{ terms }}.notional_currency_leg1 > {{ terms }}.notional_currency_leg2 then 1
        when {{ terms }}.fixed_rate_leg1 is null then -1
        else 1
    end
{%- endmacro %}

{#- The notional in a valuation's currency: a leg that is in that currency, or else the first at the rate given. -#}
{% macro notional_in(currency, terms, rate) -%}
    case
        when {{ currency }} = {{ terms }}.notional_currency_leg1 then abs(cast({{ terms }}.notional_amount_leg1 as double))
        when {{ currency }} = {{ terms }}.notional_currency_leg2 and {{ terms }}.notional_amount_leg2 <> 0
            then abs(cast({{ terms }}.notional_amount_leg2 as double))
        else abs(cast({{ terms }}.notional_amount_leg1 as double)) * {{ rate }}
    end
{%- endmacro %}
