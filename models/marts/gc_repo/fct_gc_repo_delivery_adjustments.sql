{#- Cash follows the part of a position that was allocated. The next morning it goes back, with the interest of trades that end. -#}
with covered as (
    select
        pairs.allocation_date,
        pairs.allocation_round,
        days.next_business_day,
        pairs.amount - pairs.carried_amount - pairs.unallocated_amount as covered_amount,
        unnest([pairs.deliverer_account, pairs.receiver_account]) as account,
        unnest([1, -1]) as sign
    from {{ ref('fct_gc_repo_pairs') }} as pairs
    inner join {{ ref('int_gc_repo_days') }} as days on pairs.allocation_date = days.business_date
),

flows (settlement_date, allocation_round, account, cash_due, market_value) as (
    select allocation_date, allocation_round, account, sign * covered_amount, 0 from covered
    union all
    select next_business_day, 1, account, -sign * covered_amount, 0 from covered
    union all
    select settlement_date, 1, account, cash_amount - basket_value, 0 from {{ ref('int_gc_repo_cash_legs') }}
    where is_gc and is_end
    union all
    select settlement_date, allocation_round, account, 0, market_value from {{ ref('fct_gc_repo_settlements') }}
)

select
    settlement_date,
    allocation_round,
    account,
    cast(sum(cash_due) as decimal(30, 5)) as cash_due,
    cast({{ whole_sum('market_value') }} as decimal(30, 5)) as market_value,
    cast(sum(cash_due) - {{ whole_sum('market_value') }} as decimal(30, 5)) as delivery_adjustment,
    case when count(market_value) < count(*) then 'an issue that comes back has no price' end as missing_reason
from flows
where settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
group by settlement_date, allocation_round, account
