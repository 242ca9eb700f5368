{#- Interest accrues from the last coupon date, actual/365, truncated at seven decimals, and never beyond half the coupon. -#}
with issue_days as (
    select
        days.*,
        issues.isin,
        issues.issue_type,
        issues.coupon_percent,
        issues.maturity_date
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('stg_jgb_issues') }} as issues on days.business_date < issues.maturity_date
),

accrued as (
    select
        issue_days.*,
        case
            when issue_days.issue_type in ('TBILL', 'STRIPS') then 0 else
                {{ whole_quotient('issue_days.coupon_percent * least(2 * (issue_days.business_date - paid.nominal_date), 365) * 10000000', 730) }}
        end as accrued_units
    from issue_days
    asof left join {{ ref('int_jgb_payments') }} as paid on issue_days.isin = paid.isin and issue_days.business_date >= paid.nominal_date
)

select
    accrued.business_date,
    accrued.isin,
    accrued.issue_type,
    accrued.maturity_date,
    cast(trunc(prices.clean_price * 10000000) + accrued.accrued_units as bigint) as price_units,
    exists(
        select 1 from {{ ref('int_jgb_payments') }} as payments
        where payments.isin = accrued.isin and payments.payment_date = accrued.next_business_day
    ) as pays_next_day
from accrued
asof inner join {{ ref('stg_jgb_prices') }} as prices on accrued.isin = prices.isin and accrued.business_date >= prices.price_date
where prices.price_date >= accrued.previous_business_day and prices.clean_price >= 0.0000001 and accrued.accrued_units is not null
