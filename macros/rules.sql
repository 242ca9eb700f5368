{#-
Rules on one report. A rule is [rule_id, column at fault, condition that breaks it, message]; a message may show
values as {column}. Two things hold for every rule, so that no model has to repeat them:
- it stays silent when a column in its condition had a bad value, which has a finding of its own;
- it skips DTCC rows when that feed does not carry one of those columns.
-#}
{% macro findings_from(relation, rules) %}
    {%- set catalogue = {} %}
    {%- for element in elements() %}{% do catalogue.update({element.column: element}) %}{% endfor %}
    {%- set broken = [] %}
    {%- for rule_id, column, condition, message in rules %}
        {%- set used = (modules.re.findall('[a-z_0-9]+', condition) + [column]) | unique | select('in', catalogue) | list %}
        {%- set finding %}
            case when ({{ condition }})
                {%- for name in used if not catalogue[name].is_in_dtcc %}{{ ' and not is_dtcc' if loop.first }}{% endfor %}
                then case
                    when bad_columns is null or not {{ lists_overlap('bad_columns', list_of(quoted(used))) }}
                        then {{ record({
                            'rule_id': "'" ~ rule_id ~ "'",
                            'column_name': "'" ~ column ~ "'",
                            'reported_value': value_text(catalogue[column]),
                            'message': message_text(message, catalogue),
                        }) }}
                end
            end
        {%- endset %}
        {%- do broken.append({'condition': '(' ~ condition ~ ')', 'finding': finding}) %}
    {%- endfor %}
    select
        report_id,
        load_id,
        is_dtcc,
        finding.rule_id,
        finding.column_name,
        finding.reported_value,
        finding.message
    from (
        select
            report_id,
            load_id,
            is_dtcc,
            {{ each(list_where(list_of(broken | map(attribute='finding') | list), 'item is not null')) }} as finding
        from {{ relation }}
        -- Most reports break no rule, and this spares them the list.
        where case when {{ broken | map(attribute='condition') | join(' then true\nwhen ') }} then true else false end
    ) as broken
{% endmacro %}

{% macro quoted(texts) %}
    {%- set result = [] %}
    {%- for text in texts %}{% do result.append("'" ~ text ~ "'") %}{% endfor %}
    {{- return(result) }}
{% endmacro %}

{#- A typed element as it would be reported. -#}
{% macro value_text(element, value=none) -%}
    {%- set value = value or element.column -%}
    {%- if element.repeats -%}
        {{ list_text(list_map(value, plain_text('one', element.sql_type), 'one')) }}
    {%- else -%}
        {{ plain_text(value, element.sql_type) }}
    {%- endif -%}
{%- endmacro %}

{% macro plain_text(value, sql_type) -%}
    {%- if sql_type.startswith('decimal') -%}
        {{ decimal_text(value) }}
    {%- elif sql_type == 'timestamp' -%}
        (replace(cast({{ value }} as string), ' ', 'T') || 'Z')
    {%- else -%}
        cast({{ value }} as string)
    {%- endif -%}
{%- endmacro %}

{% macro decimal_text(value) -%}
    {{ replace_pattern('try_cast(' ~ value ~ ' as string)', '[.]?0*$', '') }}
{%- endmacro %}

{% macro message_text(message, catalogue) -%}
    {%- for part in modules.re.split('[{}]', message) -%}
        {{ ' || ' if not loop.first }}
        {%- if loop.index is odd %}'{{ part }}'
        {%- else %}coalesce({{ value_text(catalogue[part]) if part in catalogue else 'cast(' ~ part ~ ' as string)' }}, 'empty')
        {%- endif %}
    {%- endfor -%}
{%- endmacro %}

{% macro carries_terms() %}action_type in ('NEWT', 'MODI', 'CORR', 'REVI'){% endmacro %}

{#- Products that take direction 1. It decides only which element a fault in the direction is put on. -#}
{% macro is_bought_or_sold() %}coalesce(contract_type in ('OPTN', 'SWPT', 'CFDS', 'SPDB') or asset_class = 'CRDT', false){% endmacro %}

{% macro is_venue(mic) %}{{ mic }} not in ('XXXX', 'XOFF', 'BILT'){% endmacro %}
