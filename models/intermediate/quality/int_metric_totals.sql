with counted as (
    select
        metric_id,
        counterparty_1,
        from_date,
        to_date,
        count(*) as cases,
        0 as size
    from {{ ref('int_quality_evidence') }}
    group by metric_id, counterparty_1, from_date, to_date
    union all
    select
        metrics.metric_id,
        populations.counterparty_1,
        populations.from_date,
        populations.to_date,
        0 as cases,
        populations.size
    from {{ ref('int_populations') }} as populations
    inner join {{ ref('metrics') }} as metrics on populations.population = metrics.population
),

scoped as (
    select
        *,
        unnest(list_value('', counterparty_1)) as entity
    from counted
),

named as (
    select * from scoped
    where entity is not null
)

{{ span_totals('named', 'metric_id, entity', {'numerator': 'cases', 'denominator': 'size'}) }}
