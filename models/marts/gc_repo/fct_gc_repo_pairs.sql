select
    allocation_date,
    allocation_round,
    basket,
    deliverer_account,
    receiver_account,
    is_repeat,
    cast(amount as decimal(30, 5)) as amount,
    cast(coalesce(list_sum(list_transform(issues, lambda item: item.value)), 0) as decimal(30, 5)) as allocated_value,
    cast(case when allocation_round < 3 then shortfall else 0 end as decimal(30, 5)) as carried_amount,
    cast(case when allocation_round = 3 then shortfall else 0 end as decimal(30, 5)) as unallocated_amount,
    len(list_filter(issues, lambda item: item.forced_face > 0)) > 0 as is_forced
from {{ ref('int_gc_repo_positions') }}
