{#-
dbt's own materializations build under a temporary name, rename twice and drop, which for a small model costs more than
its query. DuckDB replaces a relation atomically, so one statement does.
-#}

{% macro write_relation(relation_type, is_appending=false) %}
    {%- set target_relation = this.incorporate(type=relation_type) %}
    {%- set existing = load_cached_relation(this) %}
    {%- if existing and existing.type != relation_type %}{% do adapter.drop_relation(existing) %}{% endif %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') -%}
        {%- if is_appending -%}
            insert into {{ target_relation }} by name (
        {%- else -%}
            create or replace {{ relation_type }} {{ target_relation }} as (
        {%- endif %}
        {{ compiled_code }}
        )
    {%- endcall %}
    {%- if config.get('contract').enforced and not is_appending %}
        {%- do get_assert_columns_equivalent('select * from ' ~ target_relation) %}
    {%- endif %}
    {{ run_hooks(post_hooks) }}
    {%- do adapter.commit() %}
    {{- return({'relations': [target_relation]}) }}
{% endmacro %}

{% materialization view, adapter='duckdb' %}
    {%- if env_var('DAICHO_SAME_PROGRAM', '') and load_cached_relation(this) %}
        {#- daicho build knows that no model has changed, and a view holds no data. #}
        {%- call noop_statement('main', 'unchanged') %}{% endcall %}
        {{- return({'relations': [this.incorporate(type='view')]}) }}
    {%- endif %}
    {{- return(write_relation('view')) }}
{% endmaterialization %}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- if model.language == 'sql' %}{{ return(write_relation('table')) }}{% endif %}
    {#- dbt runs Python only from a statement in the materialization itself. #}
    {%- set target_relation = this.incorporate(type='table') %}
    {%- if load_cached_relation(this) %}{% do adapter.drop_relation(target_relation) %}{% endif %}
    {%- call statement('main', language='python') -%}
        {{- create_table_as(false, target_relation, compiled_code, 'python') }}
    {%- endcall %}
    {%- do adapter.commit() %}
    {{- return({'relations': [target_relation]}) }}
{% endmaterialization %}

{% materialization incremental, adapter='duckdb' %}
    {{- return(write_relation('table', is_appending=is_incremental())) }}
{% endmaterialization %}
