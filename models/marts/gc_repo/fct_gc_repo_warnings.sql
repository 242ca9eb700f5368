select 'Notified issues were not allocated for want of a price, a coupon or a row in jgb_issues: ' || count(distinct notices.isin) || ', such as '
    || min(notices.isin) || '.' as message
from {{ ref('int_gc_repo_notices') }} as notices
left join {{ ref('int_gc_repo_prices') }} as prices on notices.allocation_date = prices.business_date and notices.isin = prices.isin
left join {{ ref('stg_jgb_issues') }} as issues on notices.isin = issues.isin
where prices.isin is null and coalesce(issues.maturity_date > notices.allocation_date, true)
having count(*) > 0
union all
select 'GC repo positions left without collateral, as their deliverer notified no usable issue: ' || count(*) || '.' as message
from {{ ref('fct_gc_repo_pairs') }}
where unallocated_amount > 0
having count(*) > 0
union all
select 'Margin figures that are null for want of an input: ' || count(*) || '. See missing_reason in marts.fct_jscc_initial_margin.' as message
from {{ ref('fct_jscc_initial_margin') }}
where required_margin is null
having count(*) > 0
