{#- Runs the rows of int_checks and int_jgb_checks. docs/rules.md says what their columns mean. -#}

{#- A macro of its own so that a unit test can point it at the real checks. -#}
{% macro checks_table(name) %}{{ return(ref(name)) }}{% endmacro %}

{% macro checks_of(stage, table_name='int_checks') %}
    {%- set table = checks_table(table_name) %}
    {#- dbt may compile a model before anything is built. #}
    {%- if not execute or (table is not string and not load_relation(table)) %}{{ return([]) }}{% endif %}
    {%- set query %}
        select * from {{ table }} where stage = '{{ stage }}'{% if table_name == 'int_checks' %} and severity <> 'off'{% endif %}
        and condition is not null order by check_id
    {%- endset %}
    {{- return(run_query(query).rows) }}
{% endmacro %}

{#-
A query for each row of the relation and check of the stage that it fails: the row's columns, then check_id, rule_id,
column_name, reported_value, message and message_ja. A check stays silent when a column that it reads is among the
row's bad_columns, since that value has a finding of its own.
-#}
{% macro failed_checks(relation, stage, table_name='int_checks') %}
    {%- set checks = checks_of(stage, table_name) %}
    {%- set catalogue = elements_by_name() %}
    {#- Hundreds of checks share a few scopes, and testing each scope once halves the work. #}
    {%- set by_scope = {} %}
    {%- for check in checks %}{% do by_scope.setdefault(applies_when(check), []).append(check) %}{% endfor %}
    select
        failed.*,
        checks.rule_id,
        checks.column_name,
        case checks.column_name
            when '' then cast(null as string)
            {%- for name in checks | map(attribute='column_name') | select | unique %}
            {%- set text = name | replace("'", "''") %}
            when '{{ text }}' then
                {%- if name in catalogue %} {{ value_text(catalogue[name]) }}
                {%- elif stage == 'report' %} extra_columns['{{ text }}']
                {%- else %} {{ any_text(name) }}
                {%- endif %}
            {%- endfor %}
        end as reported_value,
        {{ message_case(checks, 'message_en', 'empty', catalogue) }} as message_en,
        {{ message_case(checks, 'message_ja', '空欄', catalogue) }} as message_ja
    from (
        select *, unnest(split(ltrim(failed_ids), ' ')) as check_id
        from (
            select
                *,
                concat_ws(
                    '',
                    {%- for scope, group in by_scope.items() %}
                    case when {{ scope }} then concat_ws(
                        '',
                        {%- for check in group %}
                        case when ({{ check['condition'] }}
                        ) then ' {{ check['check_id'] }}' end,
                        {%- endfor %}
                        null
                    ) end,
                    {%- endfor %}
                    null
                ) as failed_ids
            from {{ relation }}
        ) as checked
        where failed_ids <> ''
    ) as failed
    inner join (
        select check_id, rule_id, column_name, columns_read, message_en, message_ja from {{ ref(table_name) }}
    ) as checks on failed.check_id = checks.check_id
    where not coalesce(list_has_any(failed.bad_columns, split(checks.columns_read, ' ')), false)
{% endmacro %}

{#- The reports that a check applies to. -#}
{% macro applies_when(check) -%}
    {#- A trade's state has all its terms, whatever its last action. -#}
    {%- set action = "case when state_date is null or action_type = 'MARU' then action_type else 'MODI' end" if check['stage'] == 'report' else 'action_type' -%}
    {%- if check.get('actions') %}{{ action }} in ({{ quoted(check['actions'].split()) }}) and {% endif -%}
    {%- if check.get('applies_to_states') == false and check['stage'] == 'report' %}state_date is null and {% endif -%}
    {%- if check.get('applies_to_dtcc') == false %}not is_dtcc and {% endif -%}
    {{ is_within_dates(check, 'report_date') }}
{%- endmacro %}

{#- The message, with each {expression} in it filled in. -#}
{% macro message_case(checks, column, word_for_null, catalogue) -%}
    case failed.check_id
        when '' then cast(null as string)
        {%- for check in checks if '{' in check[column] %}
        when '{{ check['check_id'] }}' then concat(
            {%- for part in modules.re.split('[{}]', check[column]) -%}
                {%- if loop.index is odd %}'{{ part | replace("'", "''") }}'
                {%- elif part in catalogue %}, coalesce({{ value_text(catalogue[part]) }}, '{{ word_for_null }}'),
                {%- elif check.get('is_own') %}, coalesce(extra_columns['{{ part | replace("'", "''") }}'], '{{ word_for_null }}'),
                {%- else %}, coalesce(cast({{ part }} as string), '{{ word_for_null }}'),
                {%- endif %}
            {%- endfor -%}
        )
        {%- endfor %}
        else checks.{{ column }}
    end
{%- endmacro %}
