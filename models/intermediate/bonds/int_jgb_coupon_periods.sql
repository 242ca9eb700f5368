select
    isin,
    -- Only a floater's current coupon is loaded, and a linker's follows an index.
    issue_type in ('FIXED', 'TBILL', 'STRIPS') as is_fixed,
    coupon_percent,
    nominal_date as from_date,
    lead(nominal_date, 1, {{ far_future() }}) over (partition by isin order by nominal_date) as to_date
from {{ ref('int_jgb_payments') }}
where not is_redemption
union all
select isin, true, 0, date '2000-01-01', {{ far_future() }} from {{ ref('stg_jgb_issues') }}
where issue_type in ('TBILL', 'STRIPS')
