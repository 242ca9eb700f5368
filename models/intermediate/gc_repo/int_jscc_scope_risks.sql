{#- Each component's net and gross risk in each scope, or why it cannot be known. An account with no positions has no row. -#}
with by_issue as (
    select
        business_date,
        scope,
        account,
        sum(price_risk) as price_risk,
        sum(market_impact) as market_impact,
        min(case when price_risk is null then isin end) as lacks_risk_factor,
        min(case when market_impact is null then isin end) as lacks_impact
    from {{ ref('int_jscc_issue_risks') }}
    group by all
),

dated as (
    select
        days.business_date,
        scopes.scope,
        legs.account,
        legs.is_gc,
        legs.security,
        legs.settlement_date - days.next_business_day as day_count,
        sum(case when legs.is_gc then legs.basket_value else legs.face_amount end) as quantity
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_gc_repo_cash_legs') }} as legs on days.business_date between legs.novation_date and legs.settlement_date
    cross join {{ ref('jscc_margin_scopes') }} as scopes
    where {{ is_in_scope('legs') }}
    group by all
),

rated as (
    select
        dated.*,
        market.repo_rate_risk_percent,
        case when dated.is_gc then {{ whole_yen('dated.quantity') }} else {{ percent_of('dated.quantity', 'prices.price_units * 0.0000001') }} end
            as market_value,
        {{ whole_quotient('market_value * dated.day_count * cast(market.repo_rate_risk_percent as decimal(14, 8))', 36500) }} as rate_risk
    from dated
    left join {{ ref('int_gc_repo_prices') }} as prices on dated.business_date = prices.business_date and dated.security = prices.isin
    left join {{ ref('stg_jscc_market_days') }} as market on dated.business_date = market.business_date
    where dated.quantity <> 0 and dated.day_count <> 0
),

unknown as (
    select
        days.business_date,
        scopes.scope,
        legs.account,
        min(legs.missing_reason) as missing_reason
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_gc_repo_bond_legs') }} as legs on days.business_date between legs.novation_date and legs.settlement_date
    cross join {{ ref('jscc_margin_scopes') }} as scopes
    where legs.isin is null and {{ is_in_scope('legs') }}
    group by all
)

select
    by_issue.business_date,
    by_issue.scope,
    by_issue.account,
    'PRICE' as component,
    by_issue.price_risk - credits.credit as net_risk,
    by_issue.price_risk as gross_risk,
    case
        when by_issue.lacks_risk_factor is not null then 'no price risk factor for ' || by_issue.lacks_risk_factor
        when credits.credit is null then 'no offset ratios'
    end as missing_reason
from by_issue
inner join {{ ref('int_jscc_offset_credits') }} as credits
    on by_issue.business_date = credits.business_date and by_issue.scope = credits.scope and by_issue.account = credits.account
union all
select
    business_date,
    scope,
    account,
    'MARKET_IMPACT' as component,
    market_impact as net_risk,
    market_impact as gross_risk,
    'no type, basis point value or spread for ' || lacks_impact as missing_reason
from by_issue
union all
select
    business_date,
    scope,
    account,
    'REPO_RATE' as component,
    abs(sum(rate_risk)) as net_risk,
    sum(abs(rate_risk)) as gross_risk,
    min(case
        when repo_rate_risk_percent is null then 'no repo rate risk factor'
        when market_value is null then 'no price for ' || security
    end) as missing_reason
from rated
group by business_date, scope, account
union all
select
    business_date,
    scope,
    account,
    unnest(['PRICE', 'MARKET_IMPACT']) as component,
    null as net_risk,
    null as gross_risk,
    missing_reason
from unknown
