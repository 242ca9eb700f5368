{#-
Each incremental model works out for itself what it lacks, so that any selection of models is safe to run:

    pre-hook   make_room(condition)   deletes from its own table, as `kept`, the rows that it will select again
    model      where condition        selects them, by the same condition
    post-hook  note_progress()        records how far it has come (macros/engines/duckdb_progress.sql)

A condition is made of the predicates below, which are all true when the model starts again. Those about trades and days
read int_changes. Where that cannot tell what changed, as for a book or an exchange rate, each row carries a digest of its day's inputs.
-#}

{#- The last load that the model's table holds, or 0 when it must start again. -#}
{% macro last_load_taken() %}{{ return((engine('last_load_taken')() if has_kept_rows() else 0) or 0) }}{% endmacro %}

{#- dbt's is_incremental(), asked once for each model, since it searches all the schema's relations. `graph` lasts for one invocation. -#}
{% macro has_kept_rows() %}
    {%- if not execute %}{{ return(false) }}{% endif %}
    {%- set known = graph.setdefault('daicho_incremental ' ~ invocation_id, {}) %}
    {%- if model.unique_id not in known %}{% do known.update({model.unique_id: is_incremental()}) %}{% endif %}
    {{- return(known[model.unique_id]) }}
{% endmacro %}

{% macro note_progress() %}{% if execute %}{{ engine('note_progress')() }}{% endif %}{% endmacro %}

{#- It deletes the rows that meet any of the conditions. With none, the model only adds rows. Starting again gives the table the model's present columns. -#}
{% macro make_room() %}
    {%- set condition = varargs | join(' or ') %}
    {%- if not has_kept_rows() %}{{ return('') }}{% endif %}
    {%- if engine('last_load_taken')() is none -%}
        create or replace table {{ this }} as select * from ({{ sql }}
        ) limit 0
    {%- elif condition -%}
        delete from {{ this }} as kept where {{ condition }}
    {%- endif %}
{% endmacro %}

{#- The row came with a load that the model has not taken yet. -#}
{% macro is_new(alias) %}{{ alias }}.load_sequence > {{ last_load_taken() }}{% endmacro %}

{#- The same for a row of a raw file of reports or states. It names the new loads, so that DuckDB opens only their files. -#}
{% macro is_new_in_raw(alias) -%}
    {%- set query %}select load_id from {{ ref('stg_loads') }} as loads where {{ is_new('loads') }}{% endset -%}
    {{ is_new(alias) }}
    {%- if last_load_taken() %} and {{ alias }}.load_id in ({{ quoted(run_query(query).columns[0].values() + ('',)) }}){% endif -%}
{%- endmacro %}

{#- The new loads can change the lifecycle of the row's trade. -#}
{% macro is_trade_changed(alias) -%}
    {% call unless_starting_again() -%}
        {{ alias }}.trade_id in (select changes.trade_id from {{ new_changes() }} and changes.changes_lifecycle)
    {%- endcall %}
{%- endmacro %}

{#- The new loads have a report in the row's message. -#}
{% macro is_message_changed(alias) -%}
    {% call unless_starting_again() -%}
        {{ alias }}.message_id in (select sent.message_id from {{ ref('int_reports') }} as sent where {{ is_new('sent') }})
    {%- endcall %}
{%- endmacro %}

{#- The day is on or after the first that the new loads can change for any trade. `first_day` names a date of int_changes. -#}
{% macro is_day_changed(day, first_day, days_before=0) -%}
    {% call unless_starting_again() -%}
        {{ day }} >= (select coalesce(min(changes.{{ first_day }}) - {{ days_before }}, {{ far_future() }}) from {{ new_changes() }})
    {%- endcall %}
{%- endmacro %}

{#-
The new loads can change the valuations or margins of the row's trade on its day. `exists` says so. The two conditions before it
follow from it and cost less: DuckDB skips old days unread, and an error on one old trade does not look up every trade's history.
-#}
{% macro is_valuation_changed(alias, day='valuation_date', days_before=0) -%}
    {% call unless_starting_again() -%}
        {{ is_day_changed(alias ~ '.' ~ day, 'first_valued', days_before) }}
        and (
            {{ is_trade_changed(alias) }}
            or {{ alias }}.{{ day }} >= (select min(changes.first_valued) - {{ days_before }} from {{ new_changes() }} and not changes.changes_lifecycle)
        )
        and exists (
            select 1 from {{ new_changes() }}
            and changes.trade_id = {{ alias }}.trade_id and changes.first_valued - {{ days_before }} <= {{ alias }}.{{ day }}
        )
    {%- endcall %}
{%- endmacro %}

{#- For the pre-hook: the day of the kept row no longer has this digest in the parent. -#}
{% macro is_day_outdated(parent, name='day_digest') -%}
    {% call unless_starting_again() %}kept.{{ name }} not in (select distinct parent.day_digest from {{ ref(parent) }} as parent){% endcall %}
{%- endmacro %}

{#- For the model: its table has no row of the day with the row's digest. -#}
{% macro is_day_lacking(alias) -%}
    {% call unless_starting_again() %}{{ alias }}.day_digest not in (select distinct kept.day_digest from {{ this }} as kept){% endcall %}
{%- endmacro %}

{#- The day is on or after the first of the rows in hand. It must follow from the query's joins, and only lets DuckDB skip older rows unread. -#}
{% macro is_since(day, rows, first_day) -%}
    {% call unless_starting_again() %}{{ day }} >= {{ earliest(rows, first_day) }}{% endcall %}
{%- endmacro %}

{% macro new_changes() %}{{ ref('int_changes') }} as changes where {{ is_new('changes') }}{% endmacro %}

{#- The block, or true when the model starts again. It is always rendered, so that dbt sees its refs. Spark reads `where (true)` as an alias. -#}
{% macro unless_starting_again() %}{% set condition = caller() %}{{ '(' ~ condition ~ ')' if last_load_taken() else 'true' }}{% endmacro %}

{#- How to plan a CTE of the new rows: a day's few are quicker as a table of their own, and a first build's many as a stream. -#}
{% macro materialized_if_few() %}{{ 'materialized' if last_load_taken() else 'not materialized' }}{% endmacro %}

{#- 40 bits that stand for a row's values, so that a sum of them stands for a set of rows. -#}
{% macro digest(columns) %}cast({{ row_hash([row_hash(columns)]) }} % 1099511627776 as bigint){% endmacro %}
