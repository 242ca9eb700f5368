select
    product_id,
    max(upi) as upi,
    max(asset_class) as asset_class,
    max(contract_type) as contract_type,
    max(product_name) as product_name,
    count(*) as trade_count,
    count(case when status = 'OUTSTANDING' then 1 end) as outstanding_trade_count
from {{ ref('dim_trades') }}
group by product_id
