select
    pairs.allocation_date,
    pairs.allocation_round,
    pairs.basket,
    deliverers.account as deliverer_account,
    receivers.account as receiver_account,
    pairs.is_repeat,
    cast(pairs.amount as decimal(30, 5)) as amount,
    cast(case when pairs.is_forecast then pairs.allocated_value end as decimal(30, 5)) as allocated_value,
    cast(case when pairs.is_forecast then pairs.shortfall * cast(pairs.allocation_round < 3 as integer) end as decimal(30, 5)) as carried_amount,
    cast(case when pairs.is_forecast then pairs.shortfall * cast(pairs.allocation_round = 3 as integer) end as decimal(30, 5)) as unallocated_amount,
    case when pairs.is_forecast then pairs.is_forced end as is_forced,
    deliverers.fund_code as deliverer_fund_code,
    receivers.fund_code as receiver_fund_code,
    case when not pairs.is_forecast then 'no notice of the deliverer' end as missing_reason
from {{ ref('int_gc_repo_pair_sides') }} as pairs
left join {{ ref('int_gc_repo_holders') }} as deliverers on pairs.deliverer = deliverers.holder
left join {{ ref('int_gc_repo_holders') }} as receivers on pairs.receiver = receivers.holder
where pairs.sign = 1
