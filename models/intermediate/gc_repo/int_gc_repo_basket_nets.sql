with sides as (
    select
        settlement_date,
        allocation_round,
        basket,
        case when obligation in ('START', 'REWIND') then 'START_REWIND' else 'END_UNWIND' end as leg,
        unnest([deliverer_account, receiver_account]) as account,
        unnest([deliverer_fund_code, receiver_fund_code]) as fund_code,
        unnest([amount, -amount]) as amount
    from {{ ref('int_gc_repo_obligations') }}
)

select
    settlement_date,
    allocation_round,
    account,
    basket,
    leg,
    cast(sum(amount) as decimal(30, 5)) as net_amount,
    cast(sum(abs(amount)) as decimal(30, 5)) as gross_amount,
    fund_code
from sides
group by all
