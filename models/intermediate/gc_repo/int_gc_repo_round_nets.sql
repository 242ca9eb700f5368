{{ config(materialized='view') }}

select
    nets.settlement_date,
    nets.allocation_round,
    nets.basket,
    holders.holder,
    nets.net_amount,
    not holders.is_own and nets.gross_amount + nets.net_amount > 0 as is_outside_deliverer
from {{ ref('int_gc_repo_basket_nets') }} as nets
inner join {{ ref('int_gc_repo_holders') }} as holders on {{ holder('nets.account', 'nets.fund_code') }} = holders.holder
where nets.leg = 'START_REWIND'
