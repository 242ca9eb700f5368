{#- Comparing the valuations and margins of the firm's own records with those reported. -#}

{% macro ledger_columns() %}{{ return(element_names(['margin']) + ['collateralisation_category']) }}{% endmacro %}

{#- Each currency of a margin, with the amounts that are in it. -#}
{% macro margin_amounts() %}
    {%- set amounts = {} %}
    {%- for flow in margin_flows() %}{% do amounts.update({flow ~ '_currency': [flow ~ '_pre_haircut', flow ~ '_post_haircut']}) %}{% endfor %}
    {%- for name in ['excess_collateral_posted', 'excess_collateral_collected'] %}{% do amounts.update({name ~ '_currency': [name]}) %}{% endfor %}
    {{- return(amounts) }}
{% endmacro %}

{% macro has_any_amount(prefix, names=none) -%}
    coalesce(
        {%- for name in names or margin_amounts().values() | sum(start=[]) %}{{ ' or ' if not loop.first }}{{ prefix }}{{ name }} <> 0{% endfor -%}
        , false
    )
{%- endmacro %}

{#-
Which report stood for each key, until its withdrawn_date. The greatest `precedence` so far stands, and that struct ends
with the report_id. One more row, with no report, is for the days before the first.
-#}
{% macro standing_reports(relation, keys, precedence) %}
    select
        {{ keys }},
        (max(best) over (partition by {{ keys }} order by report_date rows unbounded preceding)).report_id as report_id,
        lead(report_date) over (partition by {{ keys }} order by report_date) as withdrawn_date
    from (
        select {{ keys }}, coalesce(report_date, {{ far_past() }}) as report_date, max(struct_pack({{ precedence }}, report_id)) as best
        from {{ relation }}
        group by all
    ) as daily
    union all
    select {{ keys }}, cast(null as string) as report_id, min(coalesce(report_date, {{ far_past() }})) as withdrawn_date
    from {{ relation }}
    group by {{ keys }}
{% endmacro %}

{% macro standing_margins(relation) %}
    {{ standing_reports(relation, 'side, margin_key, margin_date', 'event_at, sequence_number, state_load, source_file') }}
{% endmacro %}

{#- A risk system's extract may give only the valuations of another book's trades. -#}
{% macro has_booked_terms(prefix) %}({{ prefix }}notional_amount_leg1 is not null or {{ prefix }}expiration_date is not null){% endmacro %}
