with accounts as (
    select
        first_run.business_date,
        first_run.participant,
        first_run.base_margin,
        told.stress_loss + told.assumed_fail_loss - last_run.required_margin as uncovered
    from {{ ref('fct_jscc_initial_margin') }} as first_run
    inner join {{ ref('int_gc_repo_days') }} as days on first_run.business_date = days.business_date
    left join {{ ref('fct_jscc_initial_margin') }} as last_run
        on days.previous_business_day = last_run.business_date and first_run.account = last_run.account and last_run.run = 3
    left join {{ ref('stg_jscc_account_days') }} as told on first_run.business_date = told.business_date and first_run.account = told.account
    where first_run.run = 1
),

participants as (
    select
        business_date,
        participant,
        {{ whole_sum('base_margin') }} as base_margin,
        case when count(uncovered) = count(*) then greatest(sum(uncovered), 0) end as uncovered_loss
    from accounts
    group by all
),

market as (
    select distinct is_whole_market from {{ ref('int_gc_repo_holders') }}
),

totals as (
    select
        participants.business_date,
        parameters.minimum_fund,
        market.is_whole_market,
        {{ whole_sum('participants.base_margin') }} as total_margin,
        case
            when market.is_whole_market and count(participants.uncovered_loss) = count(*)
                then list_sum(list_slice(list_reverse_sort(list(participants.uncovered_loss)), 1, min(parameters.fund_defaulters)))
        end as fund_total
    from participants
    {{ join_parameters('int_gc_repo_parameters', 'participants.business_date') }}
    cross join market
    group by participants.business_date, parameters.minimum_fund, market.is_whole_market
)

select
    participants.business_date,
    participants.participant,
    cast(participants.uncovered_loss as decimal(30, 5)) as uncovered_loss,
    cast(participants.base_margin as decimal(30, 5)) as base_margin,
    cast(totals.fund_total as decimal(30, 5)) as fund_total,
    cast(case
        when totals.fund_total + totals.total_margin is not null
            then greatest(
                {{ whole_quotient('cast(totals.fund_total as hugeint) * cast(participants.base_margin as hugeint)', 'nullif(totals.total_margin, 0)') }},
                totals.minimum_fund
            )
    end as decimal(30, 5)) as contribution,
    case
        when not totals.is_whole_market then 'the fund depends on the whole market'
        when totals.fund_total is null then 'an account lacks its stress loss, its assumed fail loss or its margin of the day before'
        when totals.total_margin is null then 'an account lacks its first-run margin'
    end as missing_reason
from participants
inner join totals on participants.business_date = totals.business_date
