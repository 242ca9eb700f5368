{{ config(tags=['needs_swaps']) }}

with ended as (
    select * from {{ ref('fct_compression_swaps') }}
    where left_out_reason is null
),

nets as (
    select
        group_id,
        account,
        currency,
        sum(case when direction = 'PAY' then notional else -notional end) as net_notional
    from ended
    group by group_id, account, currency
)

select
    group_id,
    account,
    'TERMINATE' as action,
    trade_id,
    direction,
    notional,
    currency
from ended
union all
select
    group_id,
    account,
    'CREATE' as action,
    'NEW-' || group_id as trade_id,
    case when net_notional > 0 then 'PAY' else 'REC' end as direction,
    cast(abs(net_notional) as decimal(30, 5)) as notional,
    currency
from nets
where net_notional <> 0
