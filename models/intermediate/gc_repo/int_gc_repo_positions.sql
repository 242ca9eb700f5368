with forecast as (
    select
        allocation_date,
        allocation_round,
        basket,
        holder,
        sum(sign * amount) as amount,
        min(holder_carry) as carried_amount,
        sum(sign * allocated_value) as allocated_value,
        count(*) filter (where sign = 1 and is_forced) as forced_count,
        min(missing_reason) as missing_reason
    from {{ ref('int_gc_repo_pair_sides') }}
    group by allocation_date, allocation_round, basket, holder
),

positions as (
    select
        allocation_date,
        allocation_round,
        basket,
        holder,
        case when results.issues is not null then 'RESULT' when forecast.missing_reason is null then 'FORECAST' else 'UNKNOWN' end as basis,
        coalesce(forecast.amount, 0) as position_amount,
        coalesce(forecast.carried_amount, 0) as carry,
        case basis when 'RESULT' then results.allocated_value when 'FORECAST' then forecast.allocated_value end as position_value,
        case
            when allocation_round < 3 or position_amount <= 0 then 0
            when basis = 'FORECAST' or (forecast.missing_reason is null and forecast.forced_count = 0) then forecast.forced_count
        end as forced_pairs,
        results.unpriced_isin,
        forecast.missing_reason as forecast_reason
    from forecast
    full join {{ ref('int_gc_repo_results') }} as results using (allocation_date, allocation_round, basket, holder)
    where forecast.amount is not null or len(results.issues) > 0
)

select
    positions.allocation_date,
    positions.allocation_round,
    holders.account,
    holders.fund_code,
    positions.basket,
    holders.is_own,
    positions.basis,
    cast(positions.position_amount as decimal(30, 5)) as amount,
    cast(positions.position_value as decimal(30, 5)) as allocated_value,
    cast(case when positions.position_value is not null then positions.carry end as decimal(30, 5)) as carried_amount,
    cast(positions.position_value + positions.carry - positions.position_amount as decimal(30, 5)) as excess_value,
    cast(positions.forced_pairs as integer) as forced_count,
    case
        when positions.basis = 'UNKNOWN' then positions.forecast_reason
        when positions.unpriced_isin is not null then 'no price for ' || positions.unpriced_isin
        when positions.basis = 'RESULT' and not {{ is_within_rounding('excess_value') }}
            then 'the trades and prices do not fit the JSCC result for ' || positions.allocation_date || ' round ' || positions.allocation_round
    end as missing_reason
from positions
inner join {{ ref('int_gc_repo_holders') }} as holders on positions.holder = holders.holder
{{ join_parameters('int_gc_repo_parameters', 'positions.allocation_date') }}
