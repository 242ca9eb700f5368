{{ config(materialized='view') }}

with typed as (
    select
        counterparty_1,
        report_date,
        unnest(counts) as counted
    from {{ ref('int_element_counts') }} as counts_by_day
    left join {{ ref('int_first_reports') }} as first_reports on counts_by_day.counterparty_1 = first_reports.side
    where not coalesce(counts_by_day.state_date >= first_reports.first_report_date, false)
),

-- A bad value is null once typed, unless it was only rounded, is one of a list, or is the UTI.
faults as (
    select
        findings.counterparty_1,
        findings.report_date,
        findings.column_name,
        case
            when findings.rule_id like 'VALUE%' and findings.rule_id <> 'VALUE_DECIMALS' and not elements.repeats then 1 else 0
        end as filled_count,
        case when findings.reported_value is null then 1 else 0 end as missing_count,
        case when findings.reported_value is null then 0 else 1 end as invalid_count
    from {{ ref('int_findings') }} as findings
    inner join {{ ref('dim_elements') }} as elements on findings.column_name = elements.column_name
    where findings.is_known and findings.severity = 'error' and findings.rule_id not like 'LIFECYCLE%' and not findings.is_in_copy
),

parts as (
    select * from faults
    union all
    select
        counterparty_1,
        report_date,
        counted.column_name,
        counted.typed_count as filled_count,
        0 as missing_count,
        0 as invalid_count
    from typed
)

select
    parts.report_date,
    parts.counterparty_1,
    elements.element_number,
    parts.column_name,
    {%- for name in ['filled_count', 'missing_count', 'invalid_count'] %}
    cast(sum(parts.{{ name }}) as bigint) as {{ name }},
    {%- endfor %}
    {{ share('sum(parts.filled_count)', 'sum(parts.filled_count + parts.missing_count)') }} as completeness,
    {{ share('sum(parts.filled_count - parts.invalid_count)', 'sum(parts.filled_count)') }} as validity
from parts
inner join {{ ref('dim_elements') }} as elements on parts.column_name = elements.column_name
inner join {{ ref('int_as_of') }} as as_of on parts.report_date <= as_of.as_of_date
group by parts.report_date, parts.counterparty_1, elements.element_number, parts.column_name
