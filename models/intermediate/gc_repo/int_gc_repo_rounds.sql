{#- Each business day's three rounds, with the hours in which applications and notices count for them. -#}
with numbers as (
    select distinct allocation_round from {{ ref('gc_repo_rounds') }}
),

days as (
    select
        dates.*,
        numbers.allocation_round
    from {{ ref('dim_dates') }} as dates
    cross join numbers
    where dates.is_business_day
)

{%- set window_day = 'case when rounds.is_day_before then days.previous_business_day else days.calendar_date end' %}

select
    days.calendar_date as allocation_date,
    days.allocation_round,
    {{ tokyo_time(window_day, 'rounds.opens') }} as opens_at,
    {{ tokyo_time(window_day, 'rounds.closes') }} as closes_at,
    rounds.deliverer_deadline,
    rounds.receiver_deadline
from days
{{ join_in_force('gc_repo_rounds', 'rounds', 'days.calendar_date', {'days.allocation_round': 'allocation_round'}) }}
where days.previous_business_day is not null
