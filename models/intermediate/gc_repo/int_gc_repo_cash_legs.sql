{#- An unwind and its rewind cancel, so they are left out. -#}
with sides as (
    select * from {{ ref('int_gc_repo_sides') }}
),

legs as (
    select *, false as is_end, start_date as settlement_date, sign as direction, start_amount as amount from sides
    union all
    select *, true as is_end, end_date as settlement_date, -sign as direction, end_amount as amount from sides
)

select
    account,
    fund_code,
    is_gc,
    is_end,
    security,
    novation_date,
    allocation_round,
    settlement_date,
    sum(direction * face_amount) as face_amount,
    sum(direction * start_amount) as basket_value,
    sum(direction * amount) as cash_amount
from legs
where settlement_date is not null
group by all
