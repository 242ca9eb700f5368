{#- The balances that each round uses: the holder's latest notice by its cut-off. -#}
with balances as (
    select
        {{ holder('notified.account', fund_of('notified')) }} as holder,
        notified.submitted_at,
        notified.isin,
        sum(notified.face_amount) as face_amount
    from {{ ref('stg_gc_repo_balances') }} as notified
    inner join {{ ref('int_jscc_accounts') }} as accounts on notified.account = accounts.account
    group by all
),

submissions as (
    select distinct
        holder,
        submitted_at
    from balances
),

latest as (
    select
        rounds.allocation_date,
        rounds.allocation_round,
        submissions.holder,
        max(submissions.submitted_at) as submitted_at
    from {{ ref('int_gc_repo_rounds') }} as rounds
    inner join {{ ref('int_gc_repo_days') }} as days on rounds.allocation_date = days.business_date
    inner join submissions on rounds.closes_at >= submissions.submitted_at
    group by rounds.allocation_date, rounds.allocation_round, submissions.holder
)

select
    latest.*,
    balances.isin,
    balances.face_amount
from latest
inner join balances on latest.holder = balances.holder and latest.submitted_at = balances.submitted_at
where balances.face_amount > 0
