{#-
A metric's numerator is its evidence: spans of days on which a report, side or pair counts against it. Its denominator
is a population, also in spans. Both are written here in one shape, so that int_metric_totals can add them up.
-#}

{% macro evidence(metric_id, relation, condition, from_date, to_date, detail='null', trade_id='trade_id', report_id='report_id') %}
    select
        '{{ metric_id }}' as metric_id,
        counterparty_1,
        cast({{ trade_id }} as string) as trade_id,
        cast({{ report_id }} as string) as report_id,
        {{ from_date }} as from_date,
        {{ to_date }} as to_date,
        cast({{ detail }} as string) as detail
    from {{ relation }}
    where {{ condition }}
{% endmacro %}

{% macro day_evidence(metric_id, relation, condition, day, detail='null', trade_id='trade_id', report_id='report_id') %}
    {{ evidence(metric_id, relation, condition, day, day ~ ' + 1', detail, trade_id, report_id) }}
{% endmacro %}

{% macro population(name, relation, condition, from_date='from_date', to_date='to_date', size='count(*)') %}
    select
        '{{ name }}' as population,
        counterparty_1,
        {{ from_date }} as from_date,
        {{ to_date }} as to_date,
        cast({{ size }} as bigint) as size
    from {{ relation }}
    where {{ condition }}
    group by 2, 3, 4
{% endmacro %}

{% macro day_population(name, relation, condition, day, size='count(*)') %}
    {{ population(name, relation, condition, day, day ~ ' + 1', size) }}
{% endmacro %}

{#- Compared as counts, so that one case in a billion is still above a threshold of zero. -#}
{% macro metric_status(numerator, denominator) -%}
    case
        when {{ denominator }} = 0 then 'NOT_APPLICABLE'
        when {{ numerator }} > {{ denominator }} * metrics.red_above then 'RED'
        when {{ numerator }} > {{ denominator }} * metrics.amber_above then 'AMBER'
        else 'GREEN'
    end
{%- endmacro %}
