with margined as (
    select distinct trade_id, counterparty_1 from {{ ref('fct_margins') }}
),

sides as (
    select
        periods.*,
        not {{ is_in_portfolio('periods.') }} and margined.trade_id is null as is_bare
    from {{ ref('int_outstanding_periods') }} as periods
    inner join {{ ref('int_as_of') }} as as_of on periods.to_date > as_of.history_start
    left join margined on {{ same_side('periods', 'margined') }}
    where not periods.is_dtcc
)

select
    trade_id, counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code, from_date, to_date, is_bare,
    -- Bare trades are summed by counterparty, so that no table holds every trade on every day.
    case when is_bare then counterparty_1 || ' ' || coalesce(counterparty_2, '') || ' BARE' else {{ netting_set() }} end as netting_set_id,
    case when is_bare then netting_set_id else {{ initial_margin_pool() }} end as pool_id,
    case when not is_bare and not {{ is_in_portfolio() }} then trade_id end as lone_trade_id
from sides
