{% macro duckdb__text_map() %}map(string, string){% endmacro %}
{% macro duckdb__row_hash(columns) %}hash({{ columns | join(', ') }}){% endmacro %}

{% macro duckdb__days_between(earlier, later) %}({{ later }} - {{ earlier }}){% endmacro %}
{% macro duckdb__plus_months(day, months) %}cast({{ day }} + to_months({{ months }}) as date){% endmacro %}
{% macro duckdb__epoch_seconds(moment) %}(epoch_ms({{ moment }}) // 1000){% endmacro %}

{#- In whole numbers, since `/` gives a float and decimal_division rounds half to even. -#}
{% macro duckdb__divide(numerator, denominator, scale) -%}
    {%- set top %}cast(replace(cast(try_cast({{ numerator }} as decimal(29, 12)) as string), '.', '') as hugeint){% endset -%}
    {%- set bottom %}cast(replace(cast(try_cast(nullif({{ denominator }}, 0) as decimal(29, 12)) as string), '.', '') as hugeint){% endset -%}
    (
        cast((2 * {{ 10 ** scale }} * {{ top }} + sign({{ numerator }}) * {{ bottom }}) // (2 * {{ bottom }}) as decimal(38, 0))
        * {{ '%.*f' % (scale, 0.1 ** scale) }}
    )
{%- endmacro %}
{% macro duckdb__try_multiply(left, right) %}try({{ left }} * {{ right }}){% endmacro %}

{% macro duckdb__with_commas(number) %}format('{:,}', {{ number }}){% endmacro %}
{% macro duckdb__list_text(list, separator) -%}
    array_to_string(list_transform({{ list }}, lambda part: coalesce(cast(part as string), '')), '{{ separator }}')
{%- endmacro %}
{% macro duckdb__whole_numbers(first, last) %}generate_series({{ first }}, {{ last }}){% endmacro %}
{% macro duckdb__is_not_among(value, query) %}{{ value }} not in ({{ query }}){% endmacro %}
{% macro duckdb__fold(list, initial, step) %}list_reduce({{ list }}, lambda state, item: {{ step }}, {{ initial }}){% endmacro %}

{#- Breadth first. A pair is visited once, so a cycle ends. -#}
{% macro duckdb__shortest_paths(edges) %}
    with recursive paths (first_node, last_node, steps) using key (first_node, last_node) as (
        select from_node, to_node, 1 from {{ edges }}
        union all
        select distinct paths.first_node, edges.to_node, paths.steps + 1
        from paths
        inner join {{ edges }} as edges on paths.last_node = edges.from_node
        left join recurring.paths as seen on paths.first_node = seen.first_node and edges.to_node = seen.last_node
        where seen.steps is null
    )
    select * from paths
{% endmacro %}
