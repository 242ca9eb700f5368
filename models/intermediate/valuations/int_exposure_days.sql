{#- Much can change a past day: a late valuation, margin or rate, a back-dated amendment. So each has a digest of all that it is summed from. -#}
{{ config(materialized='view') }}

with margin_days as (
    select distinct margin_date, day_digest from {{ ref('int_margins') }}
    union all
    select distinct margin_date, day_digest from {{ ref('int_code_margins') }}
),

inputs (from_date, to_date, digest, has_sets) as (
    select from_date, to_date, sum(valuation_digest), false from {{ ref('int_valuation_spans') }}
    group by from_date, to_date
    union all
    select from_date, to_date, sum({{ digest(['trade_id', netting_keys()]) }}), true from {{ ref('int_netting_members') }}
    group by from_date, to_date
    union all
    select margin_date, {{ far_future() }}, day_digest, false from margin_days
    union all
    select distinct margin_date, margin_date + 1, 0, true from {{ ref('int_margins') }}
    where portfolio_id is not null
    union all
    select calendar_date, calendar_date + 1, sum({{ digest(['currency', 'rate']) }}), false from {{ ref('int_fx_rates') }}
    group by calendar_date
),

days as (
    select days.calendar_date, sum(inputs.digest) as digest
    from {{ ref('int_history_days') }} as days
    inner join inputs on days.calendar_date >= inputs.from_date and days.calendar_date < inputs.to_date
    group by days.calendar_date
    having bool_or(inputs.has_sets)
)

select calendar_date, {{ digest(['calendar_date', 'digest']) }} as day_digest from days
