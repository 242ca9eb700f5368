{#- Which leg of one record of a trade is which leg of another. -#}

{% macro other_leg(name) %}{{ return(name[:-1] + ('2' if name.endswith('1') else '1')) }}{% endmacro %}

{#- FIXED or FLOATING, by its rate or else by its conventions. Null for a leg that pays no interest, or of which too little is known. -#}
{% macro leg_kind(terms, leg) -%}
    {%- set has_index %}coalesce({{ terms }}.floating_rate_indicator_leg{{ leg }}, {{ terms }}.floating_rate_name_leg{{ leg }}) is not null{% endset -%}
    case
        when {{ terms }}.fixed_rate_leg{{ leg }} is not null then case when {{ has_index }} then 'BOTH' else 'FIXED' end
        when {{ has_index }} then 'FLOATING'
        when {{ terms }}.fixed_rate_day_count_convention_leg{{ leg }} is not null then 'FIXED'
        when {{ terms }}.floating_rate_day_count_convention_leg{{ leg }} is not null then 'FLOATING'
    end
{%- endmacro %}

{% macro leg_trait(terms, leg, trait) -%}
    {%- if trait == 'kind' -%}
        {{ leg_kind(terms, leg) }}
    {%- elif trait == 'tenor' -%}
        {{ frequency_text(terms + '.', 'floating_rate_reference_period_leg%s' % leg) }}
    {%- else -%}
        {{ terms }}.{{ trait }}_leg{{ leg }}
    {%- endif -%}
{%- endmacro %}

{#-
The two records number their legs the other way round. The first trait that fits one way better than the other decides.
Direction and then amounts come last, since they may be the very fault. The counterparty's directions are the opposite of ours.
-#}
{% macro has_legs_crossed(left, right, is_counterparty=false) -%}
    coalesce(
        {%- for trait in ['kind', 'notional_currency', 'floating_rate_indicator', 'floating_rate_name', 'tenor'] %}
        nullif(
            0
            {%- for ours, theirs in [(1, 2), (2, 1), (1, 1), (2, 2)] %}
            + case when {{ leg_trait(left, ours, trait) }} = {{ leg_trait(right, theirs, trait) }} then {{ -1 if ours == theirs else 1 }} else 0 end
            {%- endfor %},
            0
        ) > 0,
        {%- endfor %}
        {{ left }}.direction_2_leg1 <> {{ left }}.direction_2_leg2
        and {{ left }}.direction_2_leg1 = {{ right }}.direction_2_leg{{ 1 if is_counterparty else 2 }}
        and {{ left }}.direction_2_leg2 = {{ right }}.direction_2_leg{{ 2 if is_counterparty else 1 }},
        {{ left }}.notional_amount_leg1 <> {{ left }}.notional_amount_leg2
        and {{ left }}.notional_amount_leg1 = {{ right }}.notional_amount_leg2 and {{ left }}.notional_amount_leg2 = {{ right }}.notional_amount_leg1,
        false
    )
{%- endmacro %}

{#- The two legs are not one leg with a wrong value, but different things: of another kind or index, or cash in another currency. -#}
{% macro is_another_leg(left, left_leg, right, right_leg) -%}
    coalesce(
        {{ leg_kind(left, left_leg) }} <> {{ leg_kind(right, right_leg) }}
        or coalesce(
            {{ left }}.floating_rate_indicator_leg{{ left_leg }} <> {{ right }}.floating_rate_indicator_leg{{ right_leg }},
            {{ left }}.floating_rate_name_leg{{ left_leg }} <> {{ right }}.floating_rate_name_leg{{ right_leg }}
        )
        or (
            {{ right }}.asset_class = 'CURR' and {{ left }}.notional_currency_leg{{ left_leg }} <> coalesce({{ right }}.notional_currency_leg{{ right_leg }}, '')
        ),
        false
    )
{%- endmacro %}

{#- A column's name as the other record numbers its legs. -#}
{% macro name_in_other_order(column_name, crosses_legs) -%}
    case
        when {{ crosses_legs }} and {{ column_name }} like '%leg1' then replace({{ column_name }}, 'leg1', 'leg2')
        when {{ crosses_legs }} then replace({{ column_name }}, 'leg2', 'leg1')
        else {{ column_name }}
    end
{%- endmacro %}
