select
    prices.business_date,
    baskets.basket,
    prices.isin,
    prices.price_units
from {{ ref('int_gc_repo_prices') }} as prices
inner join {{ ref('int_gc_repo_baskets') }} as baskets on prices.issue_type = baskets.issue_type and {{ is_in_force('baskets', 'prices.business_date') }}
where
    not prices.pays_next_day
    and coalesce(prices.maturity_date <= {{ plus_months('prices.business_date', 'baskets.most_years * 12') }}, true)
