{{ config(materialized='view') }}

with entities as (
    select entity from {{ ref('int_metric_totals') }}
    union
    select '' as entity
),

daily as (
    select
        totals.*,
        days.calendar_date
    from {{ ref('int_metric_totals') }} as totals
    inner join {{ ref('int_history_days') }} as days on totals.from_date <= days.calendar_date and totals.to_date > days.calendar_date
),

counted as (
    select
        days.calendar_date as as_of_date,
        metrics.metric_id,
        nullif(entities.entity, '') as counterparty_1,
        cast(coalesce(daily.numerator, 0) as bigint) as numerator,
        cast(coalesce(daily.denominator, 0) as bigint) as denominator
    from {{ ref('int_history_days') }} as days
    cross join entities
    cross join {{ ref('dim_metrics') }} as metrics
    left join daily on days.calendar_date = daily.calendar_date and entities.entity = daily.entity and metrics.metric_id = daily.metric_id
)

select
    counted.*,
    {{ share('counted.numerator', 'counted.denominator') }} as rate,
    {{ metric_status('counted.numerator', 'counted.denominator') }} as status,
    'not checked: ' || metrics.not_checked_reason as note
from counted
inner join {{ ref('dim_metrics') }} as metrics on counted.metric_id = metrics.metric_id
