select
    trade_id,
    counterparty_1
from {{ ref('dim_trades') }}
group by trade_id, counterparty_1
having count(*) > 1
