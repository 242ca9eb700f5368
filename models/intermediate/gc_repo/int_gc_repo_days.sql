with starts as (
    select novation_date from {{ ref('int_gc_repo_sides') }}
    union all
    select allocation_date from {{ ref('int_gc_repo_result_lines') }}
    where problem is null
)

select
    dates.calendar_date as business_date,
    dates.previous_business_day,
    dates.next_business_day,
    parameters.lot_face,
    parameters.face_unit
from {{ ref('int_dates') }} as dates
{{ join_parameters('int_jgb_parameters', 'dates.calendar_date') }}
where
    dates.is_business_day
    and dates.calendar_date >= (select min(starts.novation_date) from starts)
    and dates.calendar_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
