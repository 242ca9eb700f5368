{#- JSCC's result replaces the forecast for its holder, and does not name the other side. So a row may have one side only. -#}
with sides as (
    select * from {{ ref('int_gc_repo_pair_sides') }}
    where not has_result and holder <> ''
),

-- The ends of a pair share their rows for as long as they know the same.
pairs as (
    select
        allocation_date,
        allocation_round,
        basket,
        case when is_forecast then issues end as issues,
        missing_reason,
        min(holder) filter (where sign = 1) as deliverer,
        min(holder) filter (where sign = -1) as receiver
    from sides
    group by allocation_date, allocation_round, basket, sides.deliverer, sides.receiver, is_forecast, sides.issues, missing_reason
),

lines as (
    select * exclude (issues, missing_reason), 'FORECAST' as basis, unnest(issues, recursive := true) from pairs
    union all by name
    select * exclude (issues), 'UNKNOWN' as basis from pairs
    where missing_reason is not null
    union all by name
    select
        allocation_date,
        allocation_round,
        basket,
        'RESULT' as basis,
        case when issue.face > 0 then holder end as deliverer,
        case when issue.face < 0 then holder end as receiver,
        issue.isin,
        abs(issue.face) as face,
        abs(issue.issue_value) as value,
        case when issue.issue_value is null then 'no price for ' || issue.isin end as missing_reason
    from (select *, unnest(issues) as issue from {{ ref('int_gc_repo_results') }}) as results
)

select
    lines.allocation_date,
    lines.allocation_round,
    deliverers.account as deliverer_account,
    receivers.account as receiver_account,
    lines.basket,
    lines.isin,
    cast(sum(lines.face) as decimal(30, 5)) as face_amount,
    cast(prices.price_units * 0.0000001 as decimal(24, 12)) as dirty_price,
    cast(sum(lines.value) as decimal(30, 5)) as market_value,
    sum(lines.forced_face) > 0 as is_forced,
    cast(sum(lines.forced_face) as decimal(30, 5)) as forced_face_amount,
    days.next_business_day as return_date,
    deliverers.fund_code as deliverer_fund_code,
    receivers.fund_code as receiver_fund_code,
    lines.basis,
    min(lines.missing_reason) as missing_reason
from lines
inner join {{ ref('int_gc_repo_days') }} as days on lines.allocation_date = days.business_date
left join {{ ref('int_gc_repo_prices') }} as prices on lines.allocation_date = prices.business_date and lines.isin = prices.isin
left join {{ ref('int_gc_repo_holders') }} as deliverers on lines.deliverer = deliverers.holder
left join {{ ref('int_gc_repo_holders') }} as receivers on lines.receiver = receivers.holder
group by all
