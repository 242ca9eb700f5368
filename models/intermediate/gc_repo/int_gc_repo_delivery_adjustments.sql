{#- Cash follows the part of a position that was allocated. The next morning it goes back, with the interest of trades that end. -#}
with covered as (
    select
        positions.*,
        days.next_business_day,
        positions.amount - coalesce(positions.carried_amount, 0) as covered_amount
    from {{ ref('int_gc_repo_positions') }} as positions
    inner join {{ ref('int_gc_repo_days') }} as days on positions.allocation_date = days.business_date
),

flows (settlement_date, allocation_round, account, fund_code, cash_due, market_value, missing_reason) as (
    select allocation_date, allocation_round, account, fund_code, covered_amount, 0, missing_reason from covered
    union all
    select next_business_day, 1, account, fund_code, -covered_amount, 0, case when allocated_value is not null then missing_reason end from covered
    union all
    select settlement_date, 1, account, fund_code, cash_amount - basket_value, 0, null from {{ ref('int_gc_repo_cash_legs') }}
    where is_gc and is_end
    union all
    select settlement_date, allocation_round, account, fund_code, 0, market_value, missing_reason from {{ ref('int_gc_repo_settlements') }}
)

select
    flows.settlement_date,
    flows.allocation_round,
    flows.account,
    cast(sum(flows.cash_due) as decimal(30, 5)) as cash_due,
    cast({{ whole_sum('flows.market_value') }} as decimal(30, 5)) as market_value,
    cast(case when count(flows.missing_reason) = 0 then sum(flows.cash_due - flows.market_value) end as decimal(30, 5)) as delivery_adjustment,
    min(flows.missing_reason) as missing_reason,
    flows.fund_code,
    accounts.is_own
from flows
inner join {{ ref('int_jscc_accounts') }} as accounts on flows.account = accounts.account
where flows.settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
group by flows.settlement_date, flows.allocation_round, flows.account, flows.fund_code, accounts.is_own
