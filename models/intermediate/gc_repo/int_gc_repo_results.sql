{#- What JSCC allocated to a holder in a round and basket. Faces and values are positive for a deliverer. -#}
with issues as (
    select
        lines.allocation_date,
        lines.allocation_round,
        lines.account,
        lines.fund_code,
        lines.basket,
        lines.isin,
        cast(sum(case when lines.side = 'DELIVER' then lines.face_amount else -lines.face_amount end) as bigint) as face,
        cast({{ value_at('face', 'min(prices.price_units)') }} as bigint) as issue_value,
        max(abs(lines.carried_amount)) as carried_amount
    from {{ ref('int_gc_repo_result_lines') }} as lines
    left join {{ ref('int_gc_repo_prices') }} as prices on lines.allocation_date = prices.business_date and lines.isin = prices.isin
    where lines.problem is null
    group by lines.allocation_date, lines.allocation_round, lines.account, lines.fund_code, lines.basket, lines.isin
),

loaded as (
    select
        allocation_date,
        allocation_round,
        {{ holder('account', 'fund_code') }} as holder,
        basket,
        coalesce(list(struct_pack(isin, face, issue_value) order by isin) filter (where face <> 0), []) as issues,
        min(isin) filter (where face <> 0 and issue_value is null) as unpriced_isin,
        case when unpriced_isin is null then coalesce(sum(issue_value), 0) end as allocated_value,
        max(carried_amount) as carried_amount
    from issues
    group by allocation_date, allocation_round, account, fund_code, basket
),

days as (
    select
        allocation_date,
        holder,
        basket,
        list(allocation_round) as loaded_rounds,
        max(allocation_round) as last_round,
        {{ whole_sum('allocated_value') }} as allocated_value
    from loaded
    group by allocation_date, holder, basket
),

-- A round that allocates nothing has no lines. That is told from a file not yet loaded by whether the others cover the day.
covered_days as (
    select
        days.allocation_date,
        days.holder,
        days.basket,
        days.loaded_rounds,
        days.last_round
    from days
    {{ join_parameters('int_gc_repo_parameters', 'days.allocation_date') }}
    inner join {{ ref('int_gc_repo_basket_nets') }} as nets
        on days.allocation_date = nets.settlement_date and days.holder = {{ holder('nets.account', 'nets.fund_code') }} and days.basket = nets.basket
    where nets.leg = 'START_REWIND'
    group by days.allocation_date, days.holder, days.basket, days.loaded_rounds, days.last_round, days.allocated_value, parameters.amount_unit
    having
        {{ is_within_rounding('days.allocated_value - sum(nets.net_amount)') }}
        or {{ is_within_rounding('days.allocated_value - sum(nets.net_amount) filter (where nets.allocation_round <= days.last_round)') }}
)

select * from loaded
union all
select
    allocation_date,
    cast(unnest(list_filter(range(1, last_round), lambda number: not list_contains(loaded_rounds, number))) as integer) as allocation_round,
    holder,
    basket,
    [] as issues,
    null as unpriced_isin,
    0 as allocated_value,
    null as carried_amount
from covered_days
