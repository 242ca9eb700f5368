{#- Each cleared trade as an account faces JSCC. sign is 1 for whoever delivers bonds at the start. -#}
select
    trade_id,
    unnest([deliverer_account, receiver_account]) as account,
    unnest([deliverer_fund_code, receiver_fund_code]) as fund_code,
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
    trades.trade_id,
    trades.account,
    {{ fund_of('trades') }} as fund_code,
    false as is_gc,
    trades.isin as security,
    case when trades.side = 'DELIVER' then 1 else -1 end as sign,
    trades.novation_date,
    null as allocation_round,
    trades.start_date,
    trades.end_date,
    trades.face_amount,
    trades.start_amount,
    trades.end_amount
from {{ ref('stg_jscc_cleared_trades') }} as trades
inner join {{ ref('int_jscc_accounts') }} as accounts on trades.account = accounts.account
inner join {{ ref('int_jscc_cleared_eligibility') }} as judged on trades.account = judged.account and trades.trade_id = judged.trade_id
where judged.is_eligible
