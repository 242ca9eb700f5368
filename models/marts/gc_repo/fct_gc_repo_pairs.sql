select
    allocation_date,
    allocation_round,
    basket,
    deliverer_account,
    receiver_account,
    is_repeat,
    {{ yen('amount') }} as amount,
    {{ yen('coalesce(list_sum(' ~ list_map('issues', 'item.value') ~ '), 0)') }} as allocated_value,
    {{ yen('case when allocation_round < 3 then shortfall else 0 end') }} as carried_amount,
    {{ yen('case when allocation_round = 3 then shortfall else 0 end') }} as unallocated_amount,
    len({{ list_where('issues', 'item.forced_face > 0') }}) > 0 as is_forced
from {{ ref('int_gc_repo_positions') }}
