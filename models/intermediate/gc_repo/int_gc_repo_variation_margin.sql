{#- Ends after the next business day are discounted to it at simple interest, actual/365. -#}
with runs as (
    select
        days.*,
        cast(unnest([1, 2, 3]) as integer) as run
    from {{ ref('int_gc_repo_days') }} as days
),

ends as (
    select
        runs.business_date,
        runs.run,
        {{ holder('legs.account', 'legs.fund_code') }} as holder,
        legs.security,
        legs.settlement_date - runs.next_business_day as day_count,
        -sum(legs.cash_amount) as end_amount,
        -sum(legs.basket_value) as start_amount
    from runs
    inner join {{ ref('int_gc_repo_cash_legs') }} as legs on runs.business_date >= legs.novation_date and runs.next_business_day < legs.settlement_date
    where legs.is_gc and legs.is_end and (legs.novation_date < runs.business_date or legs.allocation_round <= runs.run)
    group by all
),

discounted as (
    select
        ends.*,
        {{ whole_yen('ends.end_amount') }} * 36500 * 100000000 as scaled_amount,
        (36500 + cast(market.discount_percent as decimal(14, 8)) * ends.day_count) * 100000000 as scaled_growth,
        {{ whole_quotient('scaled_amount', 'scaled_growth') }} as present_value
    from ends
    left join {{ ref('stg_jscc_market_days') }} as market on ends.business_date = market.business_date
),

valued as (
    select
        business_date,
        run,
        holder,
        {{ whole_sum('present_value - start_amount') }} as variation_margin
    from discounted
    group by all
),

everyone as (
    select
        runs.business_date,
        runs.run,
        holders.account,
        holders.fund_code,
        case when valued.holder is null then 0 else valued.variation_margin end as variation_margin
    from runs
    inner join {{ ref('int_gc_repo_holders') }} as holders on holders.is_own
    left join valued on runs.business_date = valued.business_date and runs.run = valued.run and holders.holder = valued.holder
)

select
    business_date,
    run,
    account,
    cast(variation_margin as decimal(30, 5)) as variation_margin,
    cast(case when run = 3 then variation_margin - lag(variation_margin, 1, 0) over by_day end as decimal(30, 5)) as daily_change,
    case when variation_margin is null then 'no discount rate' end as missing_reason,
    fund_code
from everyone
window by_day as (partition by account, fund_code, run order by business_date)
