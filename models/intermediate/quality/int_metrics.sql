{{ config(tags=['every_build']) }}

with loaded as (
    select distinct kind from {{ ref('stg_loads') }}
    where withdrawn_at is null and (kind <> 'replies' or {{ is_any_reply_loaded() }})
),

origins as (
    select coalesce(bool_or(is_dtcc) and not bool_or(not is_dtcc), false) as is_dtcc_only from {{ ref('int_report_counts') }}
)

select
    metrics.metric_id,
    metrics.topic,
    populations.grain,
    metrics.authority,
    cast(amber.setting as decimal(9, 8)) as amber_above,
    cast(red.setting as decimal(9, 8)) as red_above,
    case
        when origins.is_dtcc_only and not populations.is_in_dtcc then 'not in the DTCC feed'
        when populations.needs_input is not null and loaded.kind is null then 'no ' || populations.needs_input || ' file'
    end as not_checked_reason,
    {%- for language in ['en', 'ja'] %}
    metrics.name_{{ language }},
    metrics.numerator_{{ language }},
    populations.denominator_{{ language }},
    metrics.remedy_{{ language }},
    {%- endfor %}
    metrics.exception_severity,
    metrics.can_be_mended,
    metrics.population,
    populations.counts_once
from {{ ref('metrics') }} as metrics
inner join {{ ref('metric_populations') }} as populations on metrics.population = populations.population
inner join {{ ref('int_settings') }} as amber on 'amber.' || metrics.metric_id = amber.name
inner join {{ ref('int_settings') }} as red on 'red.' || metrics.metric_id = red.name
cross join origins
left join loaded on populations.needs_input = loaded.kind
