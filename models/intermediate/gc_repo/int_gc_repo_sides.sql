{#- Each cleared trade as an account faces JSCC. sign is 1 for whoever delivers bonds at the start. -#}
select
    trade_id,
    unnest([deliverer_account, receiver_account]) as account,
    true as is_gc,
    basket as security,
    unnest([1, -1]) as sign,
    start_date as novation_date,
    allocation_round,
    start_date,
    end_date,
    null as face_amount,
    start_amount,
    end_amount
from {{ ref('int_gc_repo_trades') }}
where reason is null
union all
select
    trade_id,
    account,
    false as is_gc,
    isin as security,
    case when side = 'DELIVER' then 1 else -1 end as sign,
    novation_date,
    null as allocation_round,
    start_date,
    end_date,
    face_amount,
    start_amount,
    end_amount
from {{ ref('stg_jscc_cleared_trades') }}
where novation_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
