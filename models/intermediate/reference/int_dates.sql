with offsets as (
    select unnest({{ whole_numbers(0, 36524) }}) as day_offset
),

days as (
    select
        date '2000-01-01' + cast(day_offset as integer) as calendar_date,
        -- 2000-01-01 was a Saturday.
        cast((day_offset + 5) % 7 + 1 as integer) as iso_weekday
    from offsets
),

marked as (
    select
        days.calendar_date,
        days.iso_weekday,
        holidays.holiday_name,
        days.iso_weekday <= 5 and holidays.holiday_date is null as is_business_day
    from days
    left join {{ ref('tokyo_bank_holidays') }} as holidays on days.calendar_date = holidays.holiday_date
),

numbered as (
    select
        *,
        cast(sum(case when is_business_day then 1 else 0 end) over (order by calendar_date) as integer)
            as business_day_number
    from marked
),

business_days as (
    select * from numbered
    where is_business_day
)

select
    numbered.calendar_date,
    numbered.iso_weekday,
    numbered.is_business_day,
    numbered.holiday_name,
    numbered.business_day_number,
    earlier.calendar_date as previous_business_day,
    later.calendar_date as next_business_day,
    deadline.calendar_date as reporting_deadline
from numbered
cross join {{ ref('regime_dates') }} as regime
left join business_days as earlier
    on numbered.business_day_number - cast(numbered.is_business_day as integer) = earlier.business_day_number
left join business_days as later on numbered.business_day_number + 1 = later.business_day_number
left join business_days as deadline
    on numbered.business_day_number + regime.deadline_business_days = deadline.business_day_number
