{{ config(materialized='incremental', pre_hook="{{ make_room(is_day_outdated('int_set_pools')) }}", post_hook="{{ note_progress() }}") }}

with valued as not materialized (
    select * from {{ ref('int_set_values') }} as valued
    where {{ is_day_lacking('valued') }}
),

-- After a partial run the two parents may be of different times, and the day then waits for both.
days as (
    select day_digest from valued
    where netting_set_id is null
),

links as (
    select
        pools.*,
        valued.valued_count,
        valued.missing_rate_count,
        valued.positive_value,
        case when sum(pools.trade_count) over (partition by pools.netting_set_id, pools.calendar_date) = 0 then 0 else valued.net_value end as net_value
    from {{ ref('int_set_pools') }} as pools
    inner join days on pools.day_digest = days.day_digest
    left join valued on pools.netting_set_id = valued.netting_set_id and pools.calendar_date = valued.calendar_date
),

needs as (
    select
        *,
        net_value + variation_posted_post - variation_collected_post as uncovered,
        case when uncovered > 0 then uncovered else 0 end as need
    from links
),

queued as (
    select
        *,
        sum(need) over (partition by pool_id, calendar_date order by netting_set_id rows unbounded preceding) as need_so_far,
        netting_set_id = max(netting_set_id) over (partition by pool_id, calendar_date) as is_last
    from needs
),

-- Initial margin that spans sets goes to each in turn, as far as that one needs it. The last takes what is left.
shared as (
    select
        *,
        case
            when initial_collected_post is null then null
            when is_last then initial_collected_post
            else least(initial_collected_post, need_so_far)
        end - least(initial_collected_post, need_so_far - need) as initial_held,
        case when is_last then initial_posted_post else 0 end as initial_posted
    from queued
),

sets as (
    select
        netting_set_id, is_bare, counterparty_1, counterparty_2, variation_margin_portfolio_code, lone_trade_id, calendar_date, base_currency,
        valued_count, missing_rate_count, net_value, positive_value, uncovered, variation_collected_post, variation_reported, day_digest,
        max(initial_margin_portfolio_code) as initial_margin_portfolio_code,
        sum(trade_count) as trade_count,
        max(greatest(initial_date, variation_date)) as margin_date,
        {{ whole_sum('initial_held') }} as initial_held,
        {{ whole_sum('initial_posted') }} + max(variation_posted_post) as margin_posted,
        {{ whole_sum('initial_collected_pre') }} + max(variation_collected_pre) as before_haircut,
        {{ whole_sum('initial_collected_post') }} + max(variation_collected_post) as after_haircut
    from shared
    group by all
)

select
    netting_set_id,
    is_bare,
    case when {{ is_in_portfolio() }} then {{ portfolio_key('', 'counterparty_1') }} end as portfolio_id,
    lone_trade_id as trade_id,
    counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code,
    calendar_date as exposure_date,
    base_currency,
    cast(trade_count as bigint) as trade_count,
    cast(trade_count - coalesce(valued_count, 0) as bigint) as unvalued_trade_count,
    cast(coalesce(missing_rate_count, 0) as bigint) as missing_rate_count,
    cast(net_value as decimal(38, 5)) as net_value,
    margin_date,
    cast(case when margin_date is not null then initial_held + variation_collected_post end as decimal(38, 5)) as margin_held,
    cast(case when margin_date is not null then sets.margin_posted end as decimal(38, 5)) as margin_posted,
    {{ share('before_haircut - after_haircut', 'before_haircut') }} as implied_haircut,
    cast(
        case when is_bare then positive_value when uncovered < initial_held then 0 else uncovered - initial_held end as decimal(38, 5)
    ) as uncollateralised_exposure,
    variation_reported,
    day_digest
from sets
