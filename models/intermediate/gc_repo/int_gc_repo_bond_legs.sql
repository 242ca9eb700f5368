{#- Named bonds that move, delivery positive: what was allocated, its return, and the other cleared trades. Unknown bonds have a null row. -#}
with allocated as (
    select
        allocation_date,
        allocation_round,
        return_date,
        isin,
        case when isin is null then missing_reason end as missing_reason,
        unnest([deliverer_account, receiver_account]) as account,
        unnest([deliverer_fund_code, receiver_fund_code]) as fund_code,
        unnest([face_amount, -face_amount]) as face_amount
    from {{ ref('int_gc_repo_allocations') }}
    union all
    -- A result that does not fit moves its bonds, and casts doubt on whatever counts them.
    select
        positions.allocation_date, positions.allocation_round, days.next_business_day, null, positions.missing_reason,
        positions.account, positions.fund_code, 0
    from {{ ref('int_gc_repo_positions') }} as positions
    inner join {{ ref('int_gc_repo_days') }} as days on positions.allocation_date = days.business_date
    where positions.allocated_value is not null and positions.missing_reason is not null
),

ordinary as (
    select * from {{ ref('int_gc_repo_sides') }}
    where not is_gc
),

legs (account, fund_code, is_gc, is_return, novation_date, allocation_round, settlement_date, isin, face_amount, missing_reason) as (
    select account, fund_code, true, false, allocation_date, allocation_round, allocation_date as settlement_date, isin, face_amount, missing_reason
    from allocated
    union all
    select account, fund_code, true, true, allocation_date, allocation_round, return_date, isin, -face_amount, missing_reason from allocated
    union all
    select account, fund_code, false, false, novation_date, allocation_round, start_date, security, sign * face_amount, null from ordinary
    where start_date is not null
    union all
    select account, fund_code, false, true, novation_date, allocation_round, end_date, security, -sign * face_amount, null from ordinary
    where end_date is not null
)

select
    account,
    fund_code,
    is_gc,
    is_return,
    novation_date,
    allocation_round,
    settlement_date,
    isin,
    {{ whole_sum('face_amount') }} as face_amount,
    min(missing_reason) as missing_reason
from legs
where account is not null
group by all
