{#- A notice serves until the next, so a row may be unusable on some of its days only. The first such day gives the reason. -#}
with balances as (
    select
        notified.*,
        accounts.is_trust and {{ fund_of('notified') }} is null as lacks_fund,
        {{ holder('notified.account', fund_of('notified')) }} as holder
    from {{ ref('stg_gc_repo_balances') }} as notified
    left join {{ ref('int_jscc_accounts') }} as accounts on notified.account = accounts.account
),

-- A notice's first day, and the later ones on which its holder delivers.
days_in_use as (
    select distinct holder, submitted_at, allocation_date from {{ ref('int_gc_repo_notices') }}
    qualify allocation_date = min(allocation_date) over (partition by holder, submitted_at) or (holder, allocation_date) in (
        select (nets.holder, nets.settlement_date) from {{ ref('int_gc_repo_round_nets') }} as nets
        where nets.net_amount > 0
    )
),

judged as (
    select
        balances.load_id, balances.source_file, balances.source_row, balances.isin, days_in_use.allocation_date,
        case
            when balances.lacks_fund then 'a trust account needs a fund code'
            when balances.face_amount < 0 then 'its face is not above zero'
            when issues.isin is null then 'its issue is not in jgb_issues'
            when not exists (
                select 1 from {{ ref('int_gc_repo_baskets') }} as baskets
                where baskets.issue_type = issues.issue_type and coalesce({{ is_in_force('baskets', 'days_in_use.allocation_date') }}, true)
            ) then 'no basket takes its type of issue'
            when days_in_use.allocation_date is null then null
            when issues.maturity_date <= days_in_use.allocation_date then 'its issue has matured'
            when {{ pays_on('balances.isin', 'days.next_business_day') }} then 'its issue pays a coupon or redeems on the next business day'
            when prices.isin is null then 'its issue has no price or no coupon'
        end as reason
    from balances
    left join {{ ref('stg_jgb_issues') }} as issues on balances.isin = issues.isin
    left join days_in_use on balances.holder = days_in_use.holder and balances.submitted_at = days_in_use.submitted_at
    left join {{ ref('int_gc_repo_days') }} as days on days_in_use.allocation_date = days.business_date
    left join {{ ref('int_gc_repo_prices') }} as prices on balances.isin = prices.isin and days_in_use.allocation_date = prices.business_date
    -- A face of zero offers nothing.
    where balances.face_amount <> 0 or balances.lacks_fund
)

select * from judged
where reason is not null
qualify row_number() over (partition by load_id, source_row order by allocation_date) = 1
