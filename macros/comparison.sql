{#- Field-level comparison of two sets of terms, `ours` and `theirs`, under the tolerances in `options`. -#}

{% macro compared_elements() %}
    {%- set reporters_own = [
        'counterparty_2_identifier_type', 'original_swap_sdr_identifier', 'confirmed', 'collateral_portfolio_indicator',
        'collateralisation_category', 'initial_margin_portfolio_code', 'variation_margin_portfolio_code', 'package_identifier',
    ] %}
    {{- return(elements() | selectattr('subject', 'eq', 'terms') | rejectattr('column', 'in', reporters_own) | list) }}
{% endmacro %}

{% macro opposite(direction) -%}
    case {{ direction }} when 'MAKE' then 'TAKE' when 'TAKE' then 'MAKE' when 'BYER' then 'SLLR' when 'SLLR' then 'BYER' end
{%- endmacro %}

{#- Our columns as our_*, and theirs as their_* with the legs changed over where `crosses_legs` holds. -#}
{% macro side_by_side(crosses_legs, overrides={}) -%}
    {%- for element in compared_elements() %}
    {%- set name = element.column %}
    {%- set other_leg = name[:-1] ~ ('2' if name.endswith('1') else '1') %}
    {{ overrides.get(name, 'ours.' ~ name) | replace('@', 'our') }} as our_{{ name }},
    {%- if name.endswith(('_leg1', '_leg2')) %}
    case when {{ crosses_legs }} then theirs.{{ other_leg }} else theirs.{{ name }} end
    {%- else %}
    {{ overrides.get(name, 'theirs.' ~ name) | replace('@', 'their') }}
    {%- endif %} as their_{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- A frequency in months or days, so that 12 MNTH is 1 YEAR and 7 DAIL is 1 WEEK. -#}
{% macro frequency_text(period, multiplier) -%}
    case {{ period }}
        when 'YEAR' then 'MNTH' || cast({{ multiplier }} * 12 as string)
        when 'WEEK' then 'DAIL' || cast({{ multiplier }} * 7 as string)
        else {{ period }} || cast({{ multiplier }} as string)
    end
{%- endmacro %}

{#- When two values that are spelled differently still agree. -#}
{% macro equivalence(element) -%}
    {%- set name = element.column -%}
    {%- set ours, theirs = 'our_' ~ name, 'their_' ~ name -%}
    {%- set kind = 'amount' if element.format.endswith('amount') else 'price' if element.format.endswith('price') else 'rate' -%}
    {%- set tolerance = 'options.tolerance_' ~ kind -%}
    {%- if name == 'execution_timestamp' -%}
        abs({{ epoch_seconds(ours) }} - {{ epoch_seconds(theirs) }}) <= options.tolerance_execution_seconds
    {%- elif element.format in ('period', 'multiplier') -%}
        {%- set period = name | replace('_multiplier', '') -%}
        {%- set multiplier = period | replace('_leg', '_multiplier_leg') -%}
        {{ frequency_text('our_' ~ period, 'our_' ~ multiplier) }} = {{ frequency_text('their_' ~ period, 'their_' ~ multiplier) }}
    {%- elif element.format == 'spread_notation' -%}
        {{ ours }} in ('3', '4') and {{ theirs }} in ('3', '4')
    {%- elif name.startswith('basket_') -%}
        array_sort({{ ours }}) = array_sort({{ theirs }})
    {%- elif element.sql_type.startswith('decimal') and element.repeats -%}
        {%- set our_item, their_item = list_item(ours, 'item'), list_item(theirs, 'item') -%}
        {{ list_size(ours) }} = {{ list_size(theirs) }} and {{ list_size(list_where(
            whole_numbers(1, list_size(ours)), 'coalesce(' ~ is_beyond(our_item, their_item, tolerance) ~ ', true)'
        )) }} = 0
    {%- elif element.sql_type.startswith('decimal') -%}
        not {{ is_beyond(ours, theirs, tolerance) }}
    {%- else -%}
        false
    {%- endif -%}
{%- endmacro %}

{% macro basis_points(prefix, element) -%}
    ({{ prefix }}{{ element.column }} * case when {{ prefix }}{{ element.notation_column }} = '4' then 1 else 10000 end)
{%- endmacro %}

{#- The list of {column_name, our_value, their_value} that differ. A book is silent on what it leaves empty. -#}
{% macro differences(is_book=false) -%}
    {%- set entries = [] -%}
    {%- for element in compared_elements() if not (is_book and element.column.startswith('other_payment')) -%}
        {%- set ours, theirs = 'our_' ~ element.column, 'their_' ~ element.column -%}
        {%- set condition -%}
            {%- if element.column.startswith('direction') and not is_book -%}
                {{ ours }} is distinct from {{ opposite(theirs) }}
            {%- elif element.format == 'spread' -%}
                coalesce(
                    {{ is_beyond(basis_points('our_', element), basis_points('their_', element), 'options.tolerance_rate') }},
                    {{ ours }} is distinct from {{ theirs }}
                )
            {%- else -%}
                case when {{ ours }} is distinct from {{ theirs }} then not coalesce({{ equivalence(element) }}, false) else false end
            {%- endif -%}
            {{ ' and ' ~ ours ~ ' is not null' if is_book }}
        {%- endset -%}
        {%- set entry = record({
            'column_name': "'" ~ element.column ~ "'",
            'our_value': value_text(element, ours),
            'their_value': value_text(element, theirs),
        }) -%}
        {%- do entries.append('case when ' ~ condition ~ ' then ' ~ entry ~ ' end') -%}
    {%- endfor -%}
    {{ list_where(list_of(entries), 'item is not null') }}
{%- endmacro %}

{% macro ending_with(names, suffix) %}
    {%- set result = [] %}
    {%- for name in names if name.endswith(suffix) %}{% do result.append(name) %}{% endfor %}
    {{- return(result) }}
{% endmacro %}
