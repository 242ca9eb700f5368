with usable as (
    select rate_date, base_currency, quote_currency, cast(rate as decimal(19, 12)) as rate, cast(1 as decimal(19, 12)) as one
    from {{ ref('stg_fx_rates') }}
    where rate > 0 and rate < 10000000
),

-- Each rate both ways round, as a fraction, so that an inverse loses no digits.
quotes (rate_date, source_currency, target_currency, times, per, preference) as (
    select rate_date, base_currency, quote_currency, rate, one, 1 from usable
    union all
    select rate_date, quote_currency, base_currency, one, rate, 2 from usable
),

in_force as (
    select
        *,
        lead(rate_date, 1, {{ far_future() }}) over (
            partition by source_currency, target_currency order by rate_date, preference desc
        ) as to_date
    from quotes
),

daily as (
    select
        in_force.*,
        dates.calendar_date
    from in_force
    inner join {{ ref('int_dates') }} as dates on in_force.rate_date <= dates.calendar_date and in_force.to_date > dates.calendar_date
    inner join {{ ref('int_as_of') }} as as_of on dates.calendar_date <= as_of.as_of_date
    inner join {{ ref('int_options') }} as options on dates.calendar_date <= in_force.rate_date + options.rate_days
),

into_base as (
    select daily.* from daily
    inner join {{ ref('int_options') }} as options on daily.target_currency = options.base_currency
),

routes as (
    select
        source_currency,
        calendar_date,
        rate_date,
        '' as via_currency,
        cast(times as decimal(24, 12)) as times,
        cast(per as decimal(24, 12)) as per
    from into_base
    union all
    select
        daily.source_currency,
        daily.calendar_date,
        least(daily.rate_date, into_base.rate_date) as rate_date,
        daily.target_currency as via_currency,
        try_cast(daily.times * into_base.times as decimal(21, 12)) as times,
        try_cast(daily.per * into_base.per as decimal(24, 12)) as per
    from daily
    inner join into_base on daily.target_currency = into_base.source_currency and daily.calendar_date = into_base.calendar_date
)

select
    source_currency as currency,
    calendar_date,
    rate_date,
    try_cast({{ divide('times', 'per', 16) }} as decimal(24, 16)) as rate
from routes
qualify row_number() over (partition by source_currency, calendar_date order by rate_date desc, via_currency) = 1
