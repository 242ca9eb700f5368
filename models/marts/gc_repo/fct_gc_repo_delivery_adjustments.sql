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

flows as (
    {%- for day, round, cash, value, relation in [
        ['allocation_date', 'allocation_round', 'sign * covered_amount', 0, 'covered'],
        ['next_business_day', 1, '-sign * covered_amount', 0, 'covered'],
        ['settlement_date', 1, 'cash_amount - basket_value', 0, ref('int_gc_repo_cash_legs') ~ ' where is_gc and is_end'],
        ['settlement_date', 'allocation_round', 0, 'market_value', ref('fct_gc_repo_settlements')],
    ] %}
    select
        {{ day }} as settlement_date,
        {{ round }} as allocation_round,
        account,
        {{ cash }} as cash_due,
        {{ value }} as market_value
    from {{ relation }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    settlement_date,
    allocation_round,
    account,
    {{ yen('sum(cash_due)') }} as cash_due,
    {{ yen(whole_sum('market_value')) }} as market_value,
    {{ yen('sum(cash_due) - ' ~ whole_sum('market_value')) }} as delivery_adjustment,
    case when count(market_value) < count(*) then 'an issue that comes back has no price' end as missing_reason
from flows
where settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
group by settlement_date, allocation_round, account
