with margined as (
    select distinct trade_id, counterparty_1 from {{ ref('int_margins') }}
),

miscoded as (
    select report_id from {{ ref('int_reports') }}
    where array_contains(bad_columns, 'variation_margin_portfolio_code')
),

periods as (
    select
        periods.trade_id, periods.counterparty_1, periods.counterparty_2, periods.from_date, periods.to_date, periods.is_dtcc,
        periods.variation_margin_portfolio_code,
        -- With a malformed variation margin code a trade stands alone, rather than net with others under this one.
        case when miscoded.report_id is null then periods.initial_margin_portfolio_code end as initial_margin_portfolio_code
    from {{ ref('int_outstanding_periods') }} as periods
    left join miscoded on periods.report_id = miscoded.report_id
),

sides as (
    select
        periods.*,
        not {{ is_in_portfolio('periods.') }} and margined.trade_id is null as is_bare
    from periods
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
