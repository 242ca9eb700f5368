{% macro spark__text_map() %}map<string, string>{% endmacro %}
{#- Through JSON, because xxhash64 passes over nulls and would not see a value move to another column. -#}
{% macro spark__row_hash(columns) %}xxhash64(to_json(struct({{ columns | join(', ') }}))){% endmacro %}

{% macro spark__days_between(earlier, later) %}datediff({{ later }}, {{ earlier }}){% endmacro %}
{% macro spark__plus_months(day, months) %}add_months({{ day }}, {{ months }}){% endmacro %}
{% macro spark__epoch_seconds(moment) %}unix_seconds({{ moment }}){% endmacro %}

{#- Spark trims the scale of a wide quotient, so this divides only what divides exactly. -#}
{% macro spark__divide(numerator, denominator, scale) -%}
    {%- set digits %}replace(try_cast(try_cast({{ numerator }} as decimal(29, 12)) as string), '.', ''){% endset -%}
    {%- set bottom %}cast(replace(try_cast(try_cast(nullif({{ denominator }}, 0) as decimal(29, 12)) as string), '.', '') as decimal(38, 0)){% endset -%}
    {%- set top %}(2 * cast({{ digits }} || '{{ '0' * scale }}' as decimal(38, 0)) + cast(sign({{ numerator }}) as integer) * {{ bottom }}){% endset -%}
    cast(
        try_cast(cast(({{ top }} - {{ top }} % (2 * {{ bottom }})) / (2 * {{ bottom }}) as decimal(38, 0)) as string) || 'E-{{ scale }}'
        as decimal(38, {{ scale }})
    )
{%- endmacro %}
{% macro spark__try_multiply(left, right) %}try_cast({{ left }} * {{ right }} as decimal(30, 13)){% endmacro %}

{#- `not in` would be a join, and each join copies every column of every row. -#}
{% macro spark__is_not_among(value, query) %}not array_contains((select collect_set(item) from ({{ query }})), {{ value }}){% endmacro %}

{% macro spark__fold(list, initial, step) %}aggregate({{ list }}, {{ initial }}, (state, item) -> {{ step }}){% endmacro %}
{% macro spark__with_commas(number) %}format_number({{ number }}, 0){% endmacro %}
{#- An aggregate over no rows is an empty list here and null in DuckDB. -#}
{% macro spark__list_text(list, separator) -%}
    case when array_size({{ list }}) > 0 then array_join(cast({{ list }} as array<string>), '{{ separator }}', '') end
{%- endmacro %}
{#- A bare sequence would count downwards. -#}
{% macro spark__whole_numbers(first, last) -%}
    case when {{ last }} >= {{ first }} then sequence({{ first }}, {{ last }}) when {{ last }} < {{ first }} then array() end
{%- endmacro %}

{#- Every Spark build starts from nothing. -#}
{% macro spark__last_load_taken() %}{{ return(none) }}{% endmacro %}
{% macro spark__note_progress() %}{% endmacro %}

{#- Spark's recursive queries cannot look back at what they have visited, so each level is a statement of its own. -#}
{% macro spark__shortest_paths(edges) %}
    {%- set paths = this ~ '_found' %}
    {%- if execute %}
        {%- do run_query('create table ' ~ paths ~ ' using parquet as select from_node as first_node, to_node as last_node, 1 as steps from ' ~ edges) %}
        {%- for level in range(1, 100000) %}
            {%- if not run_query('select 1 from ' ~ paths ~ ' where steps = ' ~ level ~ ' limit 1').rows %}{% break %}{% endif %}
            {%- set next_level %}
                insert into {{ paths }}
                select distinct paths.first_node, edges.to_node, paths.steps + 1
                from {{ paths }} as paths
                inner join {{ edges }} as edges on paths.last_node = edges.from_node
                left anti join {{ paths }} as seen on paths.first_node = seen.first_node and edges.to_node = seen.last_node
                where paths.steps = {{ level }}
            {%- endset %}
            {%- do run_query(next_level) %}
        {%- endfor %}
    {%- endif %}
    select * from {{ paths }}
{% endmacro %}

{#- daicho build lists the files, each as a name and its URI. -#}
{% macro spark__open_raw() %}
    {%- set locations = fromjson(env_var('DAICHO_RAW_LOCATIONS')) %}
    {%- do run_query('create schema if not exists raw') %}
    {%- for name, columns in raw_tables().items() %}
        {%- set statement %}
            create table raw.{{ name }} ({% for column, type in columns.items() %}`{{ column }}` {{ type }}{{ ', ' if not loop.last }}{% endfor %})
            using {{ "csv options (header 'true')" if name == 'settings' else 'parquet' }}
            {% if name in locations %}location '{{ locations[name] }}'{% endif %}
        {%- endset %}
        {%- do run_query(statement) %}
    {%- endfor %}
{% endmacro %}

{#- dbt-spark writes seeds as literals without escaping them. Reading the file keeps an apostrophe an apostrophe. -#}
{% macro spark__load_csv_rows(model, agate_table) %}
    {%- set statement %}
        create temporary view {{ model.name }}_csv using csv
        options (path '{{ env_var("DAICHO_PROJECT_URI") }}/{{ model.original_file_path }}', header 'true', escape '"')
    {%- endset %}
    {%- do run_query(statement) %}
    {%- do run_query('insert into ' ~ this ~ ' select * from ' ~ model.name ~ '_csv') %}
    {{- return(statement) }}
{% endmacro %}
