{#- Positions as runs of days, from each trade's entries and exits, so that cost does not grow with trades times days. -#}
with periods as not materialized (
    select * from {{ ref('int_outstanding_periods') }}
),

steps as not materialized (
    select
        *,
        unnest({{ whole_numbers(0, 'coalesce(len(notional_schedule_effective_date_leg1), 0)') }}) as step
    from periods
),

-- Step 0 is the notional as reported, until the schedule begins.
step_starts as not materialized (
    select
        report_id,
        notional_schedule_effective_date_leg1 is not null as has_schedule,
        counterparty_1,
        asset_class,
        notional_currency_leg1 as notional_currency,
        expires_on,
        is_notional_capped,
        from_date,
        to_date,
        step,
        len(notional_schedule_amount_leg1) as amount_count,
        case when step = 0 then {{ far_past() }} else list_extract(notional_schedule_effective_date_leg1, step) end as step_date,
        case when step = 0 then notional_amount_leg1 else list_extract(notional_schedule_amount_leg1, step) end as notional_amount
    from steps
),

scheduled as (
    select
        *,
        greatest(from_date, step_date) as step_from,
        least(to_date, lead(step_date) over (partition by report_id order by step_date, step)) as step_to
    from step_starts
    where has_schedule and (step = 0 or (step_date is not null and step <= amount_count))
    union all
    select *, from_date as step_from, to_date as step_to from step_starts
    where not has_schedule
),

alike as (
    select
        counterparty_1,
        asset_class,
        notional_currency,
        expires_on,
        step_from,
        step_to,
        count(*) as trade_count,
        coalesce(sum(notional_amount), 0) as notional_amount,
        count(*) - count(notional_amount) as unknown_notional_count,
        count(case when is_notional_capped then 1 end) as capped_notional_count
    from scheduled
    group by all
),

bucketed as (
    select
        alike.*,
        coalesce(buckets.maturity_bucket, 'UNKNOWN') as maturity_bucket,
        greatest(alike.step_from, {{ plus_months('alike.expires_on', '-buckets.to_months') }}) as from_date,
        least(alike.step_to, {{ plus_months('alike.expires_on', '-buckets.from_months') }}) as to_date
    from alike
    left join {{ ref('maturity_buckets') }} as buckets on alike.expires_on is not null
),

totals as (
    {{ span_totals('bucketed', 'counterparty_1, asset_class, notional_currency, maturity_bucket', {
        'trade_count': 'trade_count',
        'notional_amount': 'notional_amount',
        'unknown_notional_count': 'unknown_notional_count',
        'capped_notional_count': 'capped_notional_count',
    }) }}
)

select
    counterparty_1, asset_class, notional_currency, maturity_bucket,
    totals.from_date,
    case when totals.to_date > as_of.as_of_date then {{ far_future() }} else totals.to_date end as to_date,
    cast(totals.trade_count as bigint) as trade_count,
    cast(totals.notional_amount as decimal(38, 5)) as notional_amount,
    cast(totals.unknown_notional_count as bigint) as unknown_notional_count,
    cast(totals.capped_notional_count as bigint) as capped_notional_count
from totals
inner join {{ ref('int_as_of') }} as as_of on totals.from_date <= as_of.as_of_date
