{#- Turns the catalogue into SQL: column lists, value checks and casts. -#}

{% macro element_names(subjects=none) %}
    {%- set names = [] %}
    {%- for element in elements() if subjects is none or element.subject in subjects %}
        {%- do names.append(element.column) %}
    {%- endfor %}
    {{- return(names) }}
{% endmacro %}

{% macro element_list(alias, subjects=none, without=[]) -%}
    {%- for name in element_names(subjects) if name not in without %}
    {{ alias }}.{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- The text that an element's check digits cover. -#}
{% macro checked_part(element, text) -%}
    {{ 'substr(' ~ text ~ ', 1, 20)' if element.check_digits == 'lei_prefix' else text }}
{%- endmacro %}

{% macro by_notation(element, key, template) -%}
    {%- if element.notations -%}
        case {{ element.notation_column }}
        {%- for notation, format in element.notations.items() %} when '{{ notation }}' then {{ template | replace('@', format[key]) }}{% endfor %}
        else {{ template | replace('@', element[key]) }} end
    {%- else -%}
        {{ template | replace('@', element[key]) }}
    {%- endif -%}
{%- endmacro %}

{% macro is_in_range(element, text) -%}
    {{ ' and ' ~ matches(text, element.range_pattern) if element.range_pattern }}
{%- endmacro %}

{% macro has_format(element, text) -%}
    {{ by_notation(element, 'pattern', matches(text, '@')) }}{{ is_in_range(element, text) }}
{%- endmacro %}

{% macro is_roundable(element, text) -%}
    {{ by_notation(element, 'roundable_pattern', matches(text, '@')) }}{{ is_in_range(element, text) }}
{%- endmacro %}

{% macro cast_text(element, text) -%}
    {%- if element.sql_type == 'string' -%}
        {{ text }}
    {%- elif element.sql_type == 'integer' -%}
        cast(try_cast({{ text }} as decimal(9, 0)) as integer)
    {%- else -%}
        try_cast({{ text }} as {{ element.sql_type }})
    {%- endif -%}
{%- endmacro %}

{#- One value, typed: null if it is bad, rounded half up if it only has too many decimals. -#}
{% macro typed_value(element, text, is_valid) -%}
    case
        when {{ is_valid }} then {{ cast_text(element, text) }}
        {%- if element.roundable_pattern %}
        when not {{ is_valid }} and {{ is_roundable(element, text) }}
            then try_cast({{ by_notation(element, 'rounded_type', 'cast(try_cast(' ~ text ~ ' as @) as string)') }} as {{ element.sql_type }})
        {%- endif %}
    end
{%- endmacro %}

{% macro is_valid_item(element) -%}
    ({{ has_format(element, 'item') }}{{ ' and not coalesce(array_contains(bad_parties, item), false)' if element.check_digits }})
{%- endmacro %}

{% macro margin_flows() %}
    {{- return(['initial_margin_posted', 'initial_margin_collected', 'variation_margin_posted', 'variation_margin_collected']) }}
{% endmacro %}

{#- Each schedule's name, leg and value column. Its dates are <name>_effective_date<leg> and <name>_end_date<leg>. -#}
{% macro schedules() %}
    {{- return([
        ['price_schedule', '', 'price_schedule_price'],
        ['strike_schedule', '', 'strike_schedule_price'],
        ['notional_schedule', '_leg1', 'notional_schedule_amount_leg1'],
        ['notional_schedule', '_leg2', 'notional_schedule_amount_leg2'],
        ['quantity_schedule', '_leg1', 'quantity_schedule_quantity_leg1'],
        ['quantity_schedule', '_leg2', 'quantity_schedule_quantity_leg2'],
    ]) }}
{% endmacro %}
