{#- The balances that each round uses: the account's latest notice by its cut-off. -#}
with submissions as (
    select distinct
        account,
        submitted_at
    from {{ ref('stg_gc_repo_balances') }}
),

latest as (
    select
        rounds.allocation_date,
        rounds.allocation_round,
        submissions.account,
        max(submissions.submitted_at) as submitted_at
    from {{ ref('int_gc_repo_rounds') }} as rounds
    inner join {{ ref('int_gc_repo_days') }} as days on rounds.allocation_date = days.business_date
    inner join submissions on rounds.closes_at >= submissions.submitted_at
    group by rounds.allocation_date, rounds.allocation_round, submissions.account
)

select
    latest.*,
    balances.isin,
    balances.face_amount
from latest
inner join {{ ref('stg_gc_repo_balances') }} as balances on latest.account = balances.account and latest.submitted_at = balances.submitted_at
where balances.face_amount > 0
