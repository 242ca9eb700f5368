{#- A Tokyo day spans two UTC dates. So it can meet the counterparty's day before or after, and use the rates of those. -#}
{{ config(materialized='view') }}

with margin_days as (
    select distinct margin_date, day_digest from {{ ref('int_margins') }}
    union all
    select distinct margin_date, day_digest from {{ ref('int_code_margins') }}
),

inputs (from_date, to_date, digest) as (
    select margin_date - 1, margin_date + 2, day_digest from margin_days
    union all
    select calendar_date - 1, calendar_date + 3, sum({{ digest(['calendar_date', 'currency', 'rate']) }}) from {{ ref('int_fx_rates') }}
    group by calendar_date
),

days as (
    select days.margin_date, sum(inputs.digest) as digest
    from (select distinct margin_date from margin_days) as days
    inner join inputs on days.margin_date >= inputs.from_date and days.margin_date < inputs.to_date
    group by days.margin_date
)

select margin_date, margin_date - 1 as day_before, {{ digest(['margin_date', 'digest']) }} as day_digest from days
