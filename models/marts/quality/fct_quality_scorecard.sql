{{ config(tags=['every_build']) }}

with totals as (
    select
        daily.metric_id,
        daily.counterparty_1,
        cast(sum(daily.numerator) as bigint) as numerator,
        cast(sum(daily.denominator) as bigint) as denominator
    from {{ ref('fct_quality_metrics') }} as daily
    inner join {{ ref('dim_metrics') }} as metrics on daily.metric_id = metrics.metric_id
    inner join {{ ref('dim_build') }} as build
        on daily.as_of_date >= case when metrics.grain = 'day' then build.scorecard_start else build.as_of_date end
    group by daily.metric_id, daily.counterparty_1
)

select
    totals.*,
    {{ share('totals.numerator', 'totals.denominator') }} as rate,
    {{ metric_status('totals.numerator', 'totals.denominator') }} as status,
    'not checked: ' || metrics.not_checked_reason as note
from totals
inner join {{ ref('dim_metrics') }} as metrics on totals.metric_id = metrics.metric_id
