{#- Positions as runs of days, from each trade's entries and exits, so that cost does not grow with trades times days. -#}
{%- set dimensions = 'counterparty_1, asset_class, notional_currency, maturity_bucket' %}

with periods as (
    select * from {{ ref('int_outstanding_periods') }}
),

steps as (
    select
        *,
        {{ each(whole_numbers(0, 'coalesce(' ~ list_size('notional_schedule_effective_date_leg1') ~ ', 0)')) }} as step
    from periods
),

-- Step 0 is the notional as reported, until the schedule begins.
step_starts as (
    select
        report_id,
        counterparty_1,
        asset_class,
        notional_currency_leg1 as notional_currency,
        expires_on,
        is_notional_capped,
        from_date,
        to_date,
        step,
        case when step = 0 then date '0001-01-01' else {{ list_item('notional_schedule_effective_date_leg1', 'step') }} end as step_date,
        case when step = 0 then notional_amount_leg1 else {{ list_item('notional_schedule_amount_leg1', 'step') }} end as notional_amount
    from steps
),

scheduled as (
    select
        *,
        greatest(from_date, step_date) as step_from,
        least(to_date, lead(step_date) over (partition by report_id order by step_date, step)) as step_to
    from step_starts
    where step = 0 or (step_date is not null and notional_amount is not null)
),

bucketed as (
    select
        scheduled.counterparty_1,
        scheduled.asset_class,
        scheduled.notional_currency,
        coalesce(buckets.maturity_bucket, 'UNKNOWN') as maturity_bucket,
        scheduled.notional_amount,
        scheduled.is_notional_capped,
        greatest(scheduled.step_from, {{ plus_months('scheduled.expires_on', '-buckets.to_months') }}) as from_date,
        least(scheduled.step_to, {{ plus_months('scheduled.expires_on', '-buckets.from_months') }}) as to_date
    from scheduled
    left join {{ ref('maturity_buckets') }} as buckets on scheduled.expires_on is not null
),

movements as (
    {%- for day, sign in [['from_date', 1], ['to_date', -1]] %}
    select
        {{ dimensions }},
        {{ day }} as change_date,
        {{ sign }} as trade_count,
        {{ sign }} * coalesce(notional_amount, 0) as notional_amount,
        case when notional_amount is null then {{ sign }} else 0 end as unknown_notional_count,
        case when is_notional_capped then {{ sign }} else 0 end as capped_notional_count
    from bucketed
    where from_date < to_date
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

daily_movements as (
    select
        {{ dimensions }},
        movements.change_date,
        sum(movements.trade_count) as trade_count,
        sum(movements.notional_amount) as notional_amount,
        sum(movements.unknown_notional_count) as unknown_notional_count,
        sum(movements.capped_notional_count) as capped_notional_count
    from movements
    inner join {{ ref('int_as_of') }} as as_of on movements.change_date <= as_of.as_of_date
    group by {{ dimensions }}, movements.change_date
)

select
    {{ dimensions }},
    change_date as from_date,
    lead(change_date, 1, {{ far_future() }}) over by_day as to_date,
    cast(sum(trade_count) over by_day as bigint) as trade_count,
    cast(sum(notional_amount) over by_day as decimal(38, 5)) as notional_amount,
    cast(sum(unknown_notional_count) over by_day as bigint) as unknown_notional_count,
    cast(sum(capped_notional_count) over by_day as bigint) as capped_notional_count
from daily_movements
window by_day as (partition by {{ dimensions }} order by change_date)
