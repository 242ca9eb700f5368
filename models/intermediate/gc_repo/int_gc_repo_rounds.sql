with numbers as (
    select distinct allocation_round from {{ ref('gc_repo_rounds') }}
),

days as (
    select
        dates.*,
        numbers.allocation_round
    from {{ ref('int_dates') }} as dates
    cross join numbers
    where dates.is_business_day
)

select
    days.calendar_date as allocation_date,
    days.allocation_round,
    case when rounds.is_day_before then days.previous_business_day else days.calendar_date end as window_date,
    {{ tokyo_time('window_date', 'rounds.opens') }} as opens_at,
    {{ tokyo_time('window_date', 'rounds.closes') }} as closes_at,
    rounds.deliverer_deadline,
    rounds.receiver_deadline
from days
asof left join {{ ref('gc_repo_rounds') }} as rounds on days.allocation_round = rounds.allocation_round and days.calendar_date >= rounds.effective_date
where days.previous_business_day is not null
