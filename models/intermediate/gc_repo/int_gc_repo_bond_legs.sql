{#- Named bonds that move, delivery positive: what was allocated, its return, and the other cleared trades. -#}
with allocated as (
    select
        allocation_date,
        allocation_round,
        return_date,
        isin,
        unnest([deliverer_account, receiver_account]) as account,
        unnest([face_amount, -face_amount]) as face_amount
    from {{ ref('fct_gc_repo_allocations') }}
),

ordinary as (
    select * from {{ ref('int_gc_repo_sides') }}
    where not is_gc
),

legs (account, is_gc, is_return, novation_date, allocation_round, settlement_date, isin, face_amount) as (
    select account, true, false, allocation_date, allocation_round, allocation_date as settlement_date, isin, face_amount from allocated
    union all
    select account, true, true, allocation_date, allocation_round, return_date, isin, -face_amount from allocated
    union all
    select account, false, false, novation_date, allocation_round, start_date, security, sign * face_amount from ordinary
    where start_date is not null
    union all
    select account, false, true, novation_date, allocation_round, end_date, security, -sign * face_amount from ordinary
    where end_date is not null
)

select
    account,
    is_gc,
    is_return,
    novation_date,
    allocation_round,
    settlement_date,
    isin,
    sum(face_amount) as face_amount
from legs
group by all
