with periods as (
    select
        {{ portfolio_key('', 'counterparty_1') }} as portfolio_id,
        trade_id,
        counterparty_1,
        from_date,
        case when is_current then {{ far_future() }} else to_date end as to_date
    from {{ ref('int_outstanding_periods') }}
    where {{ is_in_portfolio() }}
),

runs as (
    {{ with_run_start('periods', 'trade_id, portfolio_id') }}
)

select
    portfolio_id,
    trade_id,
    counterparty_1,
    run_start as from_date,
    max(to_date) as to_date
from runs
group by portfolio_id, trade_id, counterparty_1, run_start
