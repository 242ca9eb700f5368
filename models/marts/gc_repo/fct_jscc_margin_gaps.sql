select
    history.account,
    history.business_date,
    history.missing_reason,
    string_agg(distinct history.component, ', ' order by history.component) as components,
    max(last_days.calendar_date) as needed_until
from {{ ref('int_jscc_margin_history') }} as history
inner join {{ ref('dim_dates') }} as dates on history.business_date = dates.calendar_date
left join {{ ref('dim_dates') }} as last_days
    on dates.business_day_number + history.furthest_back = last_days.business_day_number and last_days.is_business_day
where history.missing_reason is not null
group by history.account, history.business_date, history.missing_reason
