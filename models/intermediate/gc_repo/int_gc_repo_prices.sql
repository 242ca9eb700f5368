-- Your own price for a day goes before JSDA's.
with prices as (
    select price_date, isin, clean_price from {{ ref('stg_jgb_prices') }}
    union all
    select price_date, isin, clean_price from {{ ref('int_jsda_issue_prices') }}
    anti join {{ ref('stg_jgb_prices') }} using (price_date, isin)
    where not is_ambiguous
),

issue_days as (
    select
        days.*,
        issues.isin,
        issues.issue_type,
        issues.maturity_date
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('stg_jgb_issues') }} as issues on days.business_date < issues.maturity_date
),

accrued as (
    select
        issue_days.*,
        {{ accrued_units('periods', 'issue_days.business_date') }} as accrued_units
    from issue_days
    inner join {{ ref('int_jgb_coupon_periods') }} as periods on issue_days.isin = periods.isin and {{ is_in_force('periods', 'issue_days.business_date') }}
)

select
    accrued.business_date,
    accrued.isin,
    accrued.issue_type,
    accrued.maturity_date,
    cast(trunc(prices.clean_price * 10000000) + accrued.accrued_units as bigint) as price_units,
    {{ pays_on('accrued.isin', 'accrued.next_business_day') }} as pays_next_day
from accrued
asof inner join prices on accrued.isin = prices.isin and accrued.business_date >= prices.price_date
-- 999.99 stands for no price.
where
    prices.price_date >= accrued.previous_business_day and prices.clean_price >= 0.0000001 and prices.clean_price <> 999.99
    and accrued.accrued_units is not null
