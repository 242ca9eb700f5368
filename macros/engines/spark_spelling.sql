{#- Daicho's models and tests reach Spark through the last three macros, which respell DuckDB's names for the same things. -#}

{% macro daicho_spelling(sql) %}
    {%- set spellings = [
        ('\\bstruct_pack\\((?=\\s*\\w+ :=)', 'named_struct('),
        ('\\bstruct_pack\\(', 'struct('),
        ('(\\w+) :=', "'\\1',"),
        ('\\blambda (\\w+):', '\\1 ->'),
        ('\\blist_value\\(', 'array('),
        ('\\blist_transform\\(', 'transform('),
        ('\\blist_filter\\(', 'filter('),
        ('\\blist_extract\\(', 'try_element_at('),
        ('\\blist_has_any\\(', 'arrays_overlap('),
        ('\\barray_to_string\\(', 'array_join('),
        ('\\blist_min\\(', 'array_min('),
        ('\\blen\\(', 'array_size('),
        ('\\bunnest\\(', 'explode('),
        ('\\b(string|integer|date|decimal\\([0-9, ]+\\))\\[\\]', 'array<\\1>'),
        ('\\bregexp_matches\\(', 'regexp_like('),
        ('\\barg_max_null\\(', 'max_by('),
        ('\\bquantile_cont\\(', 'percentile('),
        (' ignore nulls\\)', ', true)'),
        (' (not )?materialized \\(', ' ('),
    ] %}
    {%- set parts = [] %}
    {%- for part in modules.re.split("('(?:[^']|'')*'|--.*)", sql) %}
        {%- if part.startswith("'") %}
            {#- Spark escapes a quote with a backslash, and its $ would let a final line break through. #}
            {%- set text = part[1:-1] | replace("''", "\\'") %}
            {%- do parts.extend(["'", text[:-1] ~ '\\\\z' if text.startswith('^') and text.endswith('$') else text, "'"]) %}
        {%- elif not part.startswith('--') %}
            {%- set code = namespace(text=part) %}
            {%- for ours, theirs in spellings %}{% set code.text = modules.re.sub(ours, theirs, code.text) %}{% endfor %}
            {%- do parts.append(code.text) %}
        {%- endif %}
    {%- endfor %}
    {{- return(parts | join) }}
{% endmacro %}

{% macro spark__create_table_as(temporary, relation, compiled_code, language='sql') %}
    {{- return(dbt.spark__create_table_as(temporary, relation, daicho_spelling(compiled_code), language)) }}
{% endmacro %}

{% macro spark__create_view_as(relation, sql) %}
    {{- return(dbt.spark__create_view_as(relation, daicho_spelling(sql))) }}
{% endmacro %}

{% macro spark__get_test_sql(main_sql, fail_calc, warn_if, error_if, limit) %}
    {{- return(dbt.default__get_test_sql(daicho_spelling(main_sql), fail_calc, warn_if, error_if, limit)) }}
{% endmacro %}
