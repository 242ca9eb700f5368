{#- SQL that DuckDB and Spark spell differently. `item` names the element inside a list expression. -#}

{#- adapter.dispatch is called through a variable because dbt's parser accepts only a literal name. -#}
{% macro engine(name) %}{% set dispatch = adapter.dispatch %}{{ return(dispatch(name, 'daicho')) }}{% endmacro %}

{% macro matches(text, pattern) %}{{ return(engine('matches')(text, pattern)) }}{% endmacro %}
{% macro replace_pattern(text, pattern, replacement) %}{{ return(engine('replace_pattern')(text, pattern, replacement)) }}{% endmacro %}
{% macro row_hash(columns) %}{{ return(engine('row_hash')(columns)) }}{% endmacro %}
{% macro last_known(value) %}{{ return(engine('last_known')(value)) }}{% endmacro %}

{% macro days_between(earlier, later) %}{{ return(engine('days_between')(earlier, later)) }}{% endmacro %}
{% macro plus_months(day, months) %}{{ return(engine('plus_months')(day, months)) }}{% endmacro %}
{% macro epoch_seconds(moment) %}{{ return(engine('epoch_seconds')(moment)) }}{% endmacro %}

{#- Exact division by a positive number, rounded half up to the scale. Both have at most 12 decimals. -#}
{% macro divide(numerator, denominator, scale) %}{{ return(engine('divide')(numerator, denominator, scale)) }}{% endmacro %}
{#- Division by a whole number, truncated towards zero. -#}
{% macro whole_quotient(numerator, denominator) %}{{ return(engine('whole_quotient')(numerator, denominator)) }}{% endmacro %}

{% macro record(fields) %}{{ return(engine('record')(fields)) }}{% endmacro %}
{% macro list_of(items) %}{{ return(engine('list_of')(items)) }}{% endmacro %}
{% macro list_type(item_type) %}{{ return(engine('list_type')(item_type)) }}{% endmacro %}
{% macro list_size(list) %}{{ return(engine('list_size')(list)) }}{% endmacro %}
{% macro list_item(list, position) %}{{ return(engine('list_item')(list, position)) }}{% endmacro %}
{% macro list_map(list, expression, item='item') %}{{ return(engine('list_map')(list, expression, item)) }}{% endmacro %}
{% macro list_where(list, condition, item='item') %}{{ return(engine('list_where')(list, condition, item)) }}{% endmacro %}
{% macro list_fold(list, initial, step) %}{{ return(engine('list_fold')(list, initial, step)) }}{% endmacro %}
{% macro list_text(list, separator=';') %}{{ return(engine('list_text')(list, separator)) }}{% endmacro %}
{% macro lists_overlap(left, right) %}{{ return(engine('lists_overlap')(left, right)) }}{% endmacro %}
{% macro whole_numbers(first, last) %}{{ return(engine('whole_numbers')(first, last)) }}{% endmacro %}
{#- In a select list: one row for each item. -#}
{% macro each(list) %}{{ return(engine('each')(list)) }}{% endmacro %}
{#- Null instead of an error when the product is too large for a decimal. -#}
{% macro try_multiply(left, right) %}{{ return(engine('try_multiply')(left, right)) }}{% endmacro %}
{#- max_by that may give null: the value on the latest row, whatever it is. -#}
{% macro value_at_latest(value, ordering) %}{{ return(engine('value_at_latest')(value, ordering)) }}{% endmacro %}

{#- A query for (first_node, last_node, steps): each pair that the relation's (from_node, to_node) edges join, at its shortest. -#}
{% macro shortest_paths(edges) %}{{ return(engine('shortest_paths')(edges)) }}{% endmacro %}

{#- For a CTE that only filters a table and is read twice, where DuckDB would otherwise copy it. -#}
{% macro inlined() %}{{ return(engine('inlined')()) }}{% endmacro %}
