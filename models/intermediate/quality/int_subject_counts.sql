{#- A book lists its trades again each day. The scorecard counts each once, as a case if it is one on any day of the period. -#}
{{ config(materialized='view') }}

with cases as (
    select metric_id, counterparty_1, count(distinct {{ subject_of_case('evidence') }}) as numerator
    from {{ ref('int_quality_evidence') }} as evidence
    inner join {{ ref('int_as_of') }} as as_of on evidence.to_date > as_of.scorecard_start
    where metric_id in (select metrics.metric_id from {{ ref('int_metrics') }} as metrics where metrics.counts_once)
    group by metric_id, counterparty_1
),

populations as (
    select population, counterparty_1, count(distinct subject) as denominator
    from {{ ref('int_record_subjects') }} as subjects
    inner join {{ ref('int_as_of') }} as as_of on subjects.on_date >= as_of.scorecard_start
    group by population, counterparty_1
),

counted as (
    select metrics.metric_id, unnest(list_value('', populations.counterparty_1)) as entity, cases.numerator, populations.denominator
    from {{ ref('int_metrics') }} as metrics
    inner join populations on metrics.population = populations.population
    left join cases on metrics.metric_id = cases.metric_id and populations.counterparty_1 = cases.counterparty_1
)

select metric_id, entity, cast(coalesce(sum(numerator), 0) as bigint) as numerator, cast(sum(denominator) as bigint) as denominator
from counted
group by metric_id, entity
