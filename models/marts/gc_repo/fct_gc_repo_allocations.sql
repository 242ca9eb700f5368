with allocated as (
    select
        *,
        unnest(issues) as issue
    from {{ ref('int_gc_repo_positions') }}
),

opened as (
    select
        *,
        issue.isin,
        issue.face,
        issue.forced_face,
        issue.value as issue_value
    from allocated
)

select
    opened.allocation_date,
    opened.allocation_round,
    opened.deliverer_account,
    opened.receiver_account,
    opened.basket,
    opened.isin,
    cast(opened.face as decimal(30, 5)) as face_amount,
    cast(prices.price_units * 0.0000001 as decimal(24, 12)) as dirty_price,
    cast(opened.issue_value as decimal(30, 5)) as market_value,
    opened.forced_face > 0 as is_forced,
    cast(opened.forced_face as decimal(30, 5)) as forced_face_amount,
    days.next_business_day as return_date
from opened
inner join {{ ref('int_gc_repo_prices') }} as prices on opened.allocation_date = prices.business_date and opened.isin = prices.isin
inner join {{ ref('int_gc_repo_days') }} as days on opened.allocation_date = days.business_date
