{#- Turns the catalogue into SQL: column lists, value checks and casts. -#}

{% macro elements_by_name() %}
    {%- set catalogue = {} %}
    {%- for element in elements() %}{% do catalogue.update({element.column: element}) %}{% endfor %}
    {{- return(catalogue) }}
{% endmacro %}

{% macro element_names(subjects=none) %}
    {{- return((elements() | selectattr('subject', 'in', subjects) if subjects else elements()) | map(attribute='column') | list) }}
{% endmacro %}

{% macro element_list(alias, subjects) -%}
    {%- for name in element_names(subjects) %}
    {{ alias }}.{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- The elements that stg_reports leaves empty in all the new loads. The files' footers suggest them, and staging's own rows decide. -#}
{% macro empty_elements() %}
    {%- set loads, staged = ref('stg_loads'), ref('stg_reports') %}
    {#- dbt may compile before anything is built, or against an older release's relations. #}
    {%- if not (execute and load_relation(loads) and load_relation(staged)) %}{{ return([]) }}{% endif %}
    {%- set filled = ['action_type'] %}
    {%- for load in run_query('select * from ' ~ loads ~ " as loads where kind in ('reports', 'states') and " ~ is_new('loads')).rows %}
        {%- do filled.extend(set(load['column_names'].split()).difference((load.get('empty_columns') or '').split(), filled)) %}
    {%- endfor %}
    {%- set names = adapter.get_columns_in_relation(staged) | map(attribute='name') | select('in', element_names()) | reject('in', filled) | list %}
    {%- set query %}
        select concat_ws(' ', {% for name in names %}case when count({{ name }}) = 0 then '{{ name }}' end, {% endfor %}'-')
        from {{ staged }} as staged where {{ is_new_in_raw('staged') }}
    {%- endset %}
    {{- return(run_query(query).rows[0][0].split()[:-1]) }}
{% endmacro %}

{#- The day is within the dates of a check or an element. Either date may be missing. -#}
{% macro is_within_dates(rule, day) -%}
    {%- if rule.get('in_force_from') %}{{ day }} >= date '{{ rule['in_force_from'] }}'{% else %}true{% endif -%}
    {%- if rule.get('in_force_to') %} and {{ day }} <= date '{{ rule['in_force_to'] }}'{% endif -%}
{%- endmacro %}

{% macro is_element_in_force(name, day) %}{{ is_within_dates(elements_by_name()[name], day) }}{% endmacro %}

{#- The text that an element's check digits cover. -#}
{% macro checked_part(element) -%}
    {%- if element.check_digits == 'lei_prefix' %}substr({{ element.column }}, 1, 20){% else %}{{ element.column }}{% endif -%}
{%- endmacro %}

{#- The element's check digits are right: it is not in the CTE `bad_identifiers`. -#}
{% macro has_check_digits(element) -%}
    {%- call is_not_among(checked_part(element)) %}
        select bad_identifiers.identifier as item from bad_identifiers
        where bad_identifiers.standard = '{{ element.check_digits if element.check_digits in ("isin", "upi") else "lei" }}'
    {%- endcall %}
{%- endmacro %}

{#- With 'roundable_pattern': whether it has too many decimals and no other fault. With 'nines_pattern': whether it is all nines. -#}
{% macro has_format(element, text, pattern='pattern') -%}
    {%- if element.notations -%}
        case {{ element.notation_column }}
        {%- for notation, format in element.notations.items() %} when '{{ notation }}' then regexp_matches({{ text }}, '{{ format[pattern] }}'){% endfor %}
        else regexp_matches({{ text }}, '{{ element[pattern] }}') end
    {%- else -%}
        regexp_matches({{ text }}, '{{ element[pattern] }}')
    {%- endif -%}
    {%- if element.range_pattern %} and regexp_matches({{ text }}, '{{ element.range_pattern }}'){% endif -%}
{%- endmacro %}

{#- #N/A and the like, which a spreadsheet shows where it has no value. -#}
{% macro is_cell_error(text) %}regexp_matches({{ text }}, '{{ cell_errors().pattern }}'){% endmacro %}

{% macro is_usable(element, text) -%}
    {{ has_format(element, text) }}{% if element.nines_pattern %} and not ({{ has_format(element, text, 'nines_pattern') }}){% endif %}
    {%- if element.is_free_text %} and not {{ is_cell_error(text) }}{% endif %}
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

{% macro rounded(element, text) -%}
    try_cast(
        {%- if element.notations -%}
            case {{ element.notation_column }}
            {%- for notation, format in element.notations.items() %} when '{{ notation }}' then cast(try_cast({{ text }} as {{ format.rounded_type }}) as string){% endfor %}
            else cast(try_cast({{ text }} as {{ element.rounded_type }}) as string) end
        {%- else -%}
            {{ text }}
        {%- endif %} as {{ element.sql_type -}}
    )
{%- endmacro %}

{#- A value, or with `item` one of a repeated element's: null if it is bad, rounded half up if it only has too many decimals. -#}
{% macro typed_value(element, item=none) -%}
    {%- set text = item or element.column -%}
    {%- set is_valid %}{% if item %}{{ is_valid_item(element) }}{% else %}{{ element.column }}_ok{% endif %}{% endset -%}
    case
        when {{ is_valid }} then {{ cast_text(element, text) }}
        {%- if element.roundable_pattern %}
        when not {{ is_valid }} and {{ has_format(element, text, 'roundable_pattern') }} and not ({{ has_format(element, text, 'nines_pattern') }})
            then {{ rounded(element, text) }}
        {%- endif %}
    end
{%- endmacro %}

{% macro is_valid_item(element) -%}
    ({{ is_usable(element, 'item') }}{% if element.check_digits %} and not coalesce(array_contains(bad_parties, item), false){% endif %})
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

{% macro carries_terms() %}action_type in ({{ quoted(actions_with_terms()) }}){% endmacro %}

{#- A list of actions from a seed, with the word TERMS written out. -#}
{% macro spelled_out(actions) %}replace({{ actions }}, 'TERMS', '{{ actions_with_terms() | join(' ') }}'){% endmacro %}

{% macro has_uti_form(text) %}regexp_matches({{ text }}, '^[A-Z0-9]{18}[0-9]{2}[A-Z0-9]{0,32}$'){% endmacro %}

{% macro is_venue(mic) %}{{ mic }} not in ('XXXX', 'XOFF', 'BILT'){% endmacro %}

{#- 1, 2, 3 and so on, for each item of a list. -#}
{% macro places_in(list) %}{% set size %}len({{ list }}){% endset %}{{ whole_numbers(1, size) }}{% endmacro %}
