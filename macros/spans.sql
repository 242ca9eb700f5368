{#-
A span is a run of Tokyo days from from_date up to, not including, to_date. Histories are kept as spans so that their
cost follows the number of changes and not the number of days.
-#}

{% macro overlap(left, right) -%}
    {{ left }}.from_date < {{ right }}.to_date and {{ right }}.from_date < {{ left }}.to_date
{%- endmacro %}

{% macro shared_days(left, right) -%}
    greatest({{ left }}.from_date, {{ right }}.from_date) as from_date,
    least({{ left }}.to_date, {{ right }}.to_date) as to_date
{%- endmacro %}

{% macro same_side(left, right) -%}
    {{ left }}.trade_id = {{ right }}.trade_id and {{ left }}.counterparty_1 = {{ right }}.counterparty_1
{%- endmacro %}

{#- The relation's rows with run_start: the first day of the unbroken run of spans that each belongs to. -#}
{% macro with_run_start(relation, keys) %}
    select
        *,
        max(case when not is_continued then from_date end) over (
            partition by {{ keys }} order by from_date rows unbounded preceding
        ) as run_start
    from (
        select
            *,
            coalesce(lag(to_date) over (partition by {{ keys }} order by from_date) >= from_date, false) as is_continued
        from {{ relation }}
    ) as marked
{% endmacro %}

{#- Spans of the totals of some measures, from spans that overlap freely. -#}
{% macro span_totals(relation, keys, measures) %}
    select
        {{ keys }},
        change_date as from_date,
        lead(change_date, 1, {{ far_future() }}) over by_day as to_date,
        {%- for name in measures %}
        sum({{ name }}) over by_day as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from (
        select
            {{ keys }},
            case when flow.sign = 1 then from_date else to_date end as change_date,
            {%- for name, value in measures.items() %}
            sum(flow.sign * {{ value }}) as {{ name }}{{ ',' if not loop.last }}
            {%- endfor %}
        from {{ relation }}
        cross join (select 1 as sign union all select -1 as sign) as flow
        where from_date < to_date
        group by all
    ) as movements
    window by_day as (partition by {{ keys }} order by change_date)
{% endmacro %}
