{#-
A model tagged needs_<name> has no rows unless one of that name's kinds is loaded (seeds/catalogue/input_kinds.csv).
daicho build then leaves those models out, and their marts are made empty from their contracts, in one statement.
-#}
{% macro create_idle_marts() %}
    {%- if execute %}
        {%- set loaded = run_query("select distinct kind from raw.loads where withdrawn_at = ''").columns[0].values() %}
        {%- set idle = [] %}
        {%- for name, kinds in optional_domains().items() if not kinds | select('in', loaded) | list %}
            {%- do idle.append('needs_' ~ name) %}
        {%- endfor %}
        {%- set marts = [] %}
        {%- for node in graph.nodes.values() if node.schema == 'marts' and node.resource_type == 'model' %}
            {%- do marts.append(node) if node.tags | select('in', idle) | list and node.unique_id not in selected_resources %}
        {%- endfor %}
        {%- do engine('create_empty')(marts) %}
    {%- endif %}
{% endmacro %}
