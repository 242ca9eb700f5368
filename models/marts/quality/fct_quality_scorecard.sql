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
),

settled as (
    select metric_id, unnest(list_value('', counterparty_1)) as entity, mended_count, waived_count from {{ ref('int_settled_cases') }}
),

settled_totals as (
    select metric_id, entity, sum(mended_count) as mended_count, sum(waived_count) as waived_count from settled
    group by metric_id, entity
),

counted as (
    select
        totals.metric_id,
        totals.counterparty_1,
        coalesce(once.numerator, totals.numerator) as numerator,
        coalesce(once.denominator, totals.denominator) as denominator,
        cast(coalesce(settled_totals.mended_count, 0) as bigint) as mended_count,
        cast(coalesce(settled_totals.waived_count, 0) as bigint) as waived_count
    from totals
    left join {{ ref('int_subject_counts') }} as once on totals.metric_id = once.metric_id and coalesce(totals.counterparty_1, '') = once.entity
    left join settled_totals on totals.metric_id = settled_totals.metric_id and coalesce(totals.counterparty_1, '') = settled_totals.entity
)

select
    totals.metric_id,
    totals.counterparty_1,
    totals.numerator,
    totals.denominator,
    {{ share('totals.numerator', 'totals.denominator') }} as rate,
    {{ metric_status('totals.numerator', 'totals.denominator') }} as status,
    'not checked: ' || metrics.not_checked_reason as note,
    totals.mended_count,
    totals.waived_count,
    {{ metric_status('totals.numerator - totals.mended_count', 'totals.denominator') }} as standing_status,
    {{ metric_status('totals.numerator - totals.mended_count - totals.waived_count', 'totals.denominator') }} as gate_status
from counted as totals
inner join {{ ref('dim_metrics') }} as metrics on totals.metric_id = metrics.metric_id
