{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}

{#- Without the catalog in their text, views keep working when the file is renamed or attached under another name. -#}
{% macro ref(name, v=none) %}{{ return(builtins.ref(name, v=v).include(database=false)) }}{% endmacro %}
{% macro source(source_name, table_name) %}{{ return(builtins.source(source_name, table_name).include(database=false)) }}{% endmacro %}
