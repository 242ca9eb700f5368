{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{#- Without the catalog in their text, views keep working when the file is renamed or attached under another name. -#}
{% macro ref() %}{{ return(without_own_catalog(builtins.ref(*varargs, **kwargs))) }}{% endmacro %}
{% macro source(source_name, table_name) %}{{ return(without_own_catalog(builtins.source(source_name, table_name))) }}{% endmacro %}

{% macro without_own_catalog(relation) %}
    {{- return(relation.include(database=false) if relation.database == target.database else relation) }}
{% endmacro %}
