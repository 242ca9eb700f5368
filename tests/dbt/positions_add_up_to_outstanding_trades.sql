-- The positions are built from day spans and the trades from statuses, so each checks the other.
with trades as (
    select count(*) as trade_count from {{ ref('dim_trades') }}
    where status = 'OUTSTANDING'
),

positions as (
    select coalesce(sum(trade_count), 0) as trade_count from {{ ref('int_position_spans') }}
    where to_date = {{ far_future() }}
)

select
    trades.trade_count as outstanding_trades,
    positions.trade_count as trades_in_positions
from trades
inner join positions on trades.trade_count <> positions.trade_count
