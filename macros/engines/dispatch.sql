{#-
Models are written in DuckDB's SQL. What Spark only spells differently is respelt in spark_spelling.sql; what it has to
do differently is a macro here.
-#}

{#- adapter.dispatch is called through a variable because dbt's parser accepts only a literal name. -#}
{% macro engine(name) %}{% set dispatch = adapter.dispatch %}{{ return(dispatch(name, 'daicho')) }}{% endmacro %}

{% macro text_map() %}{{ return(engine('text_map')()) }}{% endmacro %}
{% macro row_hash(columns) %}{{ return(engine('row_hash')(columns)) }}{% endmacro %}

{% macro days_between(earlier, later) %}{{ return(engine('days_between')(earlier, later)) }}{% endmacro %}
{% macro plus_months(day, months) %}{{ return(engine('plus_months')(day, months)) }}{% endmacro %}
{% macro epoch_seconds(moment) %}{{ return(engine('epoch_seconds')(moment)) }}{% endmacro %}

{#- Exact division by a positive number, rounded half up to the scale. Both have at most 12 decimals. -#}
{% macro divide(numerator, denominator, scale) %}{{ return(engine('divide')(numerator, denominator, scale)) }}{% endmacro %}
{#- Null instead of an error when the product is too large for a decimal. -#}
{% macro try_multiply(left, right) %}{{ return(engine('try_multiply')(left, right)) }}{% endmacro %}

{#- A whole number with commas between its thousands. -#}
{% macro with_commas(number) %}{{ return(engine('with_commas')(number)) }}{% endmacro %}
{#- The items joined, a null one as empty text. Null for an empty aggregate. -#}
{% macro list_text(list, separator=';') %}{{ return(engine('list_text')(list, separator)) }}{% endmacro %}
{% macro whole_numbers(first, last) %}{{ return(engine('whole_numbers')(first, last)) }}{% endmacro %}
{#- The block selects a few values, none null, as `item`. -#}
{% macro is_not_among(value) %} {{ engine('is_not_among')(value, caller()) }}{% endmacro %}
{#- The block is the next `state`, given the state so far and the list's next `item`. -#}
{% macro fold(list, initial) %}{{ engine('fold')(list, initial, caller()) }}{% endmacro %}

{#- A query for (first_node, last_node, steps): each pair that the relation's (from_node, to_node) edges join, at its shortest. -#}
{% macro shortest_paths(edges) %}{{ return(engine('shortest_paths')(edges)) }}{% endmacro %}
