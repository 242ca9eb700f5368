select
    calendar_date as business_date,
    previous_business_day,
    next_business_day
from {{ ref('dim_dates') }}
where
    is_business_day
    and calendar_date >= (select min(sides.novation_date) from {{ ref('int_gc_repo_sides') }} as sides)
    and calendar_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
