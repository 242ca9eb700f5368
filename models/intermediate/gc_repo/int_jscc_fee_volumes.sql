{#- What each fee item is charged on, by account and day. A null volume cannot be known, and has its reason. -#}
{{ config(materialized='view') }}

with novated as (
    select
        sides.*,
        days.next_business_day,
        sides.end_date = started.next_business_day as is_overnight,
        issues.issue_type
    from {{ ref('int_gc_repo_sides') }} as sides
    inner join {{ ref('int_dates') }} as days on sides.novation_date = days.calendar_date
    left join {{ ref('int_dates') }} as started on sides.start_date = started.calendar_date
    left join {{ ref('stg_jgb_issues') }} as issues on sides.security = issues.isin
    where sides.novation_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

balances as (
    select
        days.business_date,
        legs.account,
        case when count(legs.cash_amount) = count(*) then abs(sum(legs.cash_amount)) end * (days.next_business_day - days.business_date) as yen_days
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_gc_repo_cash_legs') }} as legs on days.business_date >= legs.novation_date and days.business_date < legs.settlement_date
    group by days.business_date, days.next_business_day, legs.account, legs.fund_code, legs.security, legs.settlement_date
),

-- The DVP instructions that the other cleared trades need, once netted by issue.
ordinary_lots as (
    select
        legs.settlement_date,
        legs.account,
        {{ whole_quotient('abs(sum(legs.face_amount)) + days.lot_face - 1', 'days.lot_face') }} as lot_count
    from {{ ref('int_gc_repo_bond_legs') }} as legs
    inner join {{ ref('int_gc_repo_days') }} as days on legs.settlement_date = days.business_date
    where not legs.is_gc
    group by legs.settlement_date, legs.account, legs.fund_code, legs.isin, days.lot_face
),

-- A shortfall is charged again in the next round, so a delivery that is unknown or does not fit leaves the volume unknown.
deliveries as (
    select
        *,
        missing_reason is not null and (allocation_round < 3 or allocated_value is not null) as is_doubtful
    from {{ ref('int_gc_repo_positions') }}
    where amount > 0
)

select
    novation_date as fee_date,
    account,
    case
        when is_overnight then 'OVERNIGHT_REPO'
        when end_date is not null then 'TERM_REPO'
        when issue_type = 'TBILL' then 'OUTRIGHT_TBILL'
        else 'OUTRIGHT_OTHER'
    end as item,
    case
        when is_overnight then end_amount * (end_date - start_date)
        when end_date is not null then end_amount
        when issue_type is not null then start_amount
    end as volume,
    1 as divisor,
    null as missing_reason
from novated
union all
select
    novation_date, account, 'TERM_MANAGEMENT',
    case when end_date is null then start_amount else end_amount end * greatest(coalesce(end_date, start_date) - next_business_day, 0), 365, null
from novated
union all
select business_date, account, 'BALANCE_MANAGEMENT', yen_days, 365, null from balances
union all
select allocation_date, account, 'ALLOCATION', case when not is_doubtful then amount end, 1, case when is_doubtful then missing_reason end
from deliveries
union all
select
    allocation_date, account, 'FORCED_ALLOCATION', forced_count, 1,
    case when forced_count is null then 'a result does not say how many allocations were forced' end
from deliveries
union all
select settlement_date, account, 'DVP', 1, 1, null from {{ ref('int_gc_repo_settlement_lots') }}
where settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
union all
select settlement_date, account, 'DVP', null, 1, missing_reason from {{ ref('int_gc_repo_bond_legs') }}
where isin is null and settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
union all
select settlement_date, account, 'DVP', lot_count, 1, null from ordinary_lots
