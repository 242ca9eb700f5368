{{ config(materialized='view') }}

with days as (
    select exposure_date, day_digest as digest, count(variation_reported) > 0 as has_margin from {{ ref('int_set_exposures') }}
    group by exposure_date, day_digest
),

followed as (
    select
        *,
        lag(exposure_date) over by_day as day_before,
        lag(exposure_date, 2) over by_day as two_days_before,
        min(exposure_date) over recent as first_date,
        sum(digest) over recent as recent_digest
    from days
    window by_day as (order by exposure_date), recent as (order by exposure_date rows 2 preceding)
)

select exposure_date, day_before, two_days_before, first_date, {{ digest(['recent_digest']) }} as day_digest from followed
where has_margin
