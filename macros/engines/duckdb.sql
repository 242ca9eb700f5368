{% macro duckdb__matches(text, pattern) %}regexp_matches({{ text }}, '{{ pattern }}'){% endmacro %}
{% macro duckdb__replace_pattern(text, pattern, replacement) -%}
    regexp_replace({{ text }}, '{{ pattern }}', '{{ replacement }}', 'g')
{%- endmacro %}
{% macro duckdb__row_hash(columns) %}hash({{ columns | join(', ') }}){% endmacro %}
{% macro duckdb__last_known(value) %}last_value({{ value }} ignore nulls){% endmacro %}
{% macro duckdb__value_at_latest(value, ordering) %}arg_max_null({{ value }}, {{ ordering }}){% endmacro %}

{% macro duckdb__days_between(earlier, later) %}({{ later }} - {{ earlier }}){% endmacro %}
{% macro duckdb__plus_months(day, months) %}cast({{ day }} + to_months({{ months }}) as date){% endmacro %}
{% macro duckdb__epoch_seconds(moment) %}(epoch_ms({{ moment }}) // 1000){% endmacro %}

{#- In whole numbers, since `/` gives a float and decimal_division rounds half to even. -#}
{% macro duckdb__divide(numerator, denominator, scale) -%}
    {%- set units = "cast(replace(cast(try_cast(@ as decimal(29, 12)) as string), '.', '') as hugeint)" -%}
    {%- set top, bottom = units | replace('@', numerator), units | replace('@', 'nullif(' ~ denominator ~ ', 0)') -%}
    (
        cast((2 * {{ 10 ** scale }} * {{ top }} + sign({{ numerator }}) * {{ bottom }}) // (2 * {{ bottom }}) as decimal(38, 0))
        * {{ '0.' ~ '0' * (scale - 1) ~ '1' if scale else '1' }}
    )
{%- endmacro %}
{% macro duckdb__try_multiply(left, right) %}try({{ left }} * {{ right }}){% endmacro %}
{% macro duckdb__whole_quotient(numerator, denominator) -%}
    (cast(trunc({{ numerator }}) as hugeint) // cast({{ denominator }} as hugeint))
{%- endmacro %}

{% macro duckdb__record(fields) -%}
    struct_pack({% for name, value in fields.items() %}{{ name }} := {{ value }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}
{% macro duckdb__list_of(items) %}list_value({{ items | join(',\n') }}){% endmacro %}
{% macro duckdb__list_type(item_type) %}{{ item_type }}[]{% endmacro %}
{% macro duckdb__list_size(list) %}len({{ list }}){% endmacro %}
{% macro duckdb__list_item(list, position) %}list_extract({{ list }}, {{ position }}){% endmacro %}
{% macro duckdb__list_map(list, expression, item) %}list_transform({{ list }}, lambda {{ item }}: {{ expression }}){% endmacro %}
{% macro duckdb__list_where(list, condition, item) %}list_filter({{ list }}, lambda {{ item }}: {{ condition }}){% endmacro %}
{% macro duckdb__list_fold(list, initial, step) %}list_reduce({{ list }}, lambda state, item: {{ step }}, {{ initial }}){% endmacro %}
{% macro duckdb__list_text(list, separator) -%}
    array_to_string(list_transform({{ list }}, lambda part: coalesce(cast(part as string), '')), '{{ separator }}')
{%- endmacro %}
{% macro duckdb__lists_overlap(left, right) %}list_has_any({{ left }}, {{ right }}){% endmacro %}
{% macro duckdb__whole_numbers(first, last) %}generate_series({{ first }}, {{ last }}){% endmacro %}
{% macro duckdb__inlined() %}not materialized{% endmacro %}
{% macro duckdb__each(list) %}unnest({{ list }}){% endmacro %}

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

{% macro duckdb__open_raw() %}
    {%- set root = env_var('DAICHO_WORKSPACE', 'workspace') | replace("'", "''") %}
    {%- set found = run_query(
        "select distinct parse_filename(parse_dirpath(file)) from glob('" ~ root ~ "/raw/*/*.parquet')"
        ~ " union all select parse_filename(file, true) from glob(['" ~ root ~ "/raw/loads.parquet', '"
        ~ root ~ "/settings.csv'])"
    ).columns[0].values() %}
    {%- set files = {
        'loads': "read_parquet('" ~ root ~ "/raw/loads.parquet')",
        'settings': "read_csv('" ~ root ~ "/settings.csv', header = true, all_varchar = true, delim = ',')",
    } %}
    create schema if not exists raw;
    {#- daicho build leaves its recipe here once dbt has finished. Any other run makes it untrue. #}
    drop table if exists main.recipe;
    {%- for name, columns in raw_tables().items() %}
    create or replace view raw.{{ name }} as
    select {% for column, type in columns.items() %}cast(null as {{ type }}) as {{ column }}, {% endfor %}
    where false
    {%- if name in found %}
    union all by name
    select * from {{ files.get(name, "read_parquet('" ~ root ~ "/raw/" ~ name ~ "/*.parquet', union_by_name = true, hive_partitioning = false)") }}
    {%- endif %};
    {%- endfor %}
{% endmacro %}

{% macro duckdb__create_empty(nodes) %}
    {%- set statements %}
        create schema if not exists marts;
        {%- for node in nodes %}
        create or replace table marts.{{ node.alias }} (
            {%- for column in node.columns.values() %}"{{ column.name }}" {{ column.data_type }}, {% endfor -%}
        );
        {%- endfor %}
    {%- endset %}
    {%- do run_query(statements) %}
{% endmacro %}
