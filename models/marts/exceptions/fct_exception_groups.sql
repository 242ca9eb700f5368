{%- set key = 'group_id, kind, severity, rule_id, check_id, metric_id, counterparty_1' %}
{%- set traits = {
    'shared_value': 'reported_value', 'shared_product': 'product', 'shared_counterparty_2': 'counterparty_2', 'owner': 'owner',
    'shared_source_file': "case when kind in ('FINDING', 'REJECTION') then source_file end",
} %}

with exceptions as (
    select
        *,
        -- A side counts once, though a cause may show in several of its columns.
        row_number() over (
            partition by group_id, subject order by status = 'RESOLVED', status, opened_date desc nulls last, exception_id
        ) = 1 as is_latest
    from {{ ref('fct_exceptions') }}
),

usual as (
    select nullif(median(cast(notional_base as double)), 0) as notional from exceptions
),

-- The caps keep one mistyped notional, or one old trade, from outweighing a fault on many.
weighed as (
    select
        exceptions.*,
        cast(floor(
            100 * (1 + least(coalesce(cast(notional_base as double) / usual.notional, 1), 4)) * (1 + least(coalesce(age_days, 0), 90) / 30.0)
            * case severity when 'error' then 1 else 0.5 end
            * case
                when not is_latest then 0
                when status = 'OPEN' then 1
                when status = 'WAIVED' or resolved_date > as_of.as_of_date - 30 then 0.25
                else 0
            end
        ) as bigint) as weight
    from exceptions
    cross join usual
    cross join {{ ref('int_as_of') }} as as_of
),

totals as (
    select
        {{ key }},
        {%- for name in ['column_name', 'cause', 'factor'] %}
        case when count({{ name }}) = count(*) and min({{ name }}) = max({{ name }}) then min({{ name }}) end as {{ name }},
        {%- endfor %}
        count(*) as exception_count,
        {%- for status in ['open', 'waived', 'resolved'] %}
        count(case when status = '{{ status | upper }}' then 1 end) as {{ status }}_count,
        {%- endfor %}
        count(case when resolution = 'MENDED' then 1 end) as mended_count,
        count(distinct trade_id) as side_count,
        cast(sum(case when is_latest then notional_base end) as decimal(38, 5)) as notional_base,
        count(case when is_latest and trade_id is not null and notional_base is null then 1 end) as unknown_notional_count,
        min(opened_date) as opened_date,
        max(resolved_date) as last_resolved_date,
        max(case when status <> 'RESOLVED' then age_days end) as age_days,
        min(case when status = 'WAIVED' then waiver_expires_on end) as waiver_expires_on,
        cast(sum(weight) as bigint) as weight,
        min(struct_pack(is_resolved := status = 'RESOLVED', id := exception_id, report_id := last_report_id)) as example
    from weighed
    group by {{ key }}
),

reports as (
    select group_id, count(distinct report_id) as report_count from {{ ref('int_exception_cases') }}
    group by group_id
),

own_columns as (
    select group_id, unnest(map_entries(extra_columns)) as entry from exceptions
),

traits as (
    {%- for name, column in traits.items() %}
    select group_id, '{{ name }}' as trait, {{ column }} as text from exceptions
    union all
    {%- endfor %}
    -- A key with a slash is the path of something unexpected in an XML record.
    select group_id, 'shared_columns' as trait, entry.key || ' = ' || entry.value as text from own_columns
    where entry.key not like '%/%'
),

majorities as (
    select traits.group_id, traits.trait, traits.text
    from traits
    inner join totals on traits.group_id = totals.group_id
    where traits.text is not null
    group by traits.group_id, traits.trait, traits.text, totals.exception_count
    having 2 * count(*) > totals.exception_count
),

shared as (
    select
        group_id,
        {%- for name in traits %}
        max(case when trait = '{{ name }}' then text end) as {{ name }},
        {%- endfor %}
        {{ list_text("array_sort(array_agg(text) filter (where trait = 'shared_columns'))", '; ') }} as shared_columns
    from majorities
    group by group_id
)

select
    totals.group_id,
    cast(row_number() over (order by totals.weight desc, totals.exception_count desc, totals.group_id) as integer) as rank,
    case when totals.open_count > 0 then 'OPEN' when totals.waived_count > 0 then 'WAIVED' else 'RESOLVED' end as status,
    totals.severity,
    totals.kind,
    totals.rule_id,
    totals.check_id,
    totals.metric_id,
    totals.column_name,
    totals.counterparty_1,
    {%- for language, colon, leg in [('en', ': ', ', leg '), ('ja', '：', ' レグ')] %}
    coalesce(worded.title_{{ language }}, coalesce(rules.name_{{ language }}, metrics.name_{{ language }}) || coalesce(
        '{{ colon }}' || case
            when checks.is_own or totals.kind = 'REJECTION' then totals.check_id
            when totals.rule_id = 'DUPLICATE' or totals.rule_id = 'LATE' or totals.metric_id = 'unreconciled_valuations' then null
            {%- if language == 'en' %}
            when length(elements.name_en) > 40 then replace(replace(totals.column_name, '_leg', ' leg '), '_', ' ')
            {%- endif %}
            else elements.name_{{ language }} || coalesce('{{ leg }}' || nullif(regexp_extract(totals.column_name, '_leg([12])$', 1), ''), '')
        end,
        ''
    )) as title_{{ language }},
    {%- endfor %}
    totals.exception_count,
    totals.open_count,
    totals.waived_count,
    totals.resolved_count,
    totals.mended_count,
    totals.side_count,
    reports.report_count,
    totals.notional_base,
    totals.unknown_notional_count,
    totals.opened_date,
    totals.last_resolved_date,
    totals.age_days,
    totals.waiver_expires_on,
    {%- for name in traits %}
    shared.{{ name }},
    {%- endfor %}
    shared.shared_columns,
    coalesce(findings.message, suspects.reason, worded.advice_en, metrics.remedy_en) as advice_en,
    coalesce(findings.message_ja, suspects.reason_ja, worded.advice_ja, metrics.remedy_ja) as advice_ja,
    totals.example.id as example_exception_id,
    totals.weight,
    totals.cause,
    totals.factor
from totals
inner join reports on totals.group_id = reports.group_id
left join shared on totals.group_id = shared.group_id
left join {{ ref('int_group_titles') }} as worded on totals.group_id = worded.group_id
left join {{ ref('fct_suspect_values') }} as suspects on totals.example.id = suspects.exception_id
left join {{ ref('dim_checks') }} as checks on totals.check_id = checks.check_id and totals.kind = 'FINDING'
left join {{ ref('dim_rules') }} as rules on checks.rule_id = rules.rule_id
left join {{ ref('dim_metrics') }} as metrics on totals.metric_id = metrics.metric_id
left join {{ ref('dim_elements') }} as elements on totals.column_name = elements.column_name
left join {{ ref('fct_findings') }} as findings on totals.example.report_id = findings.report_id and checks.check_id = findings.check_id
