with sides as (
    select
        trade_id,
        counterparty_1,
        1 as balance
    from {{ ref('dim_trades') }}
    where status = 'OUTSTANDING'
    union all
    select
        trade_id,
        counterparty_1,
        -1 as balance
    from {{ ref('fct_reconciliation') }}
)

select
    trade_id,
    counterparty_1
from sides
group by trade_id, counterparty_1
having sum(balance) <> 0
