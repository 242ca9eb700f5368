{#- The price risk and market impact of each net position, in each margin scope. -#}
with legs as (
    select * from {{ ref('int_gc_repo_bond_legs') }}
    where isin is not null
    union all by name
    -- Each day that it misses a deadline, a fail is due again the next, as the run after that deadline knows.
    select
        fails.account,
        fails.isin,
        true as is_gc,
        days.business_date as novation_date,
        case when days.business_date = fails.settlement_date then fails.allocation_round + 1 else 2 end as allocation_round,
        days.next_business_day as settlement_date,
        case when fails.side = 'DELIVER' then fails.face_amount else -fails.face_amount end as face_amount
    from {{ ref('int_gc_repo_fails') }} as fails
    inner join {{ ref('int_gc_repo_days') }} as days on fails.settlement_date <= days.business_date and fails.deferred_to > days.business_date
),

positions as (
    select
        days.business_date,
        scopes.scope,
        legs.account,
        legs.isin,
        sum(legs.face_amount) as net_face
    from {{ ref('int_gc_repo_days') }} as days
    inner join legs on days.business_date between legs.novation_date and legs.settlement_date
    inner join {{ ref('int_jscc_accounts') }} as accounts on legs.account = accounts.account and accounts.is_own
    cross join {{ ref('jscc_margin_scopes') }} as scopes
    where {{ is_in_scope('legs') }}
    group by all
    having sum(legs.face_amount) <> 0
)

select
    positions.*,
    risks.risk_category,
    {{ percent_of('abs(positions.net_face)', 'risks.price_risk_percent') }} as price_risk,
    cast(case when issues.issue_type = 'FLOATING' then 1 when issues.issue_type is not null then risks.basis_point_price end as decimal(14, 8)) as sensitivity,
    {{ percent_of('abs(positions.net_face)', 'sensitivity * cast(risks.impact_spread as decimal(19, 8))') }} as market_impact
from positions
left join {{ ref('stg_jgb_issues') }} as issues on positions.isin = issues.isin
asof left join {{ ref('stg_jscc_issue_risks') }} as risks on positions.isin = risks.isin and positions.business_date >= risks.effective_date
