with active_days as (
    select report_date as calendar_date from {{ ref('int_report_counts') }}
    union
    select valuation_date as calendar_date from {{ ref('int_valuation_counts') }}
    union
    select margin_date as calendar_date from {{ ref('int_margins') }}
    union
    select state_date as calendar_date from {{ ref('int_state_coverage') }}
    union
    select book_date as calendar_date from {{ ref('stg_book_extracts') }}
    union
    select ledger_date as calendar_date from {{ ref('stg_collateral_ledger') }}
)

select dates.calendar_date
from {{ ref('int_dates') }} as dates
inner join {{ ref('int_as_of') }} as as_of on dates.calendar_date between as_of.history_start and as_of.as_of_date
where
    dates.is_business_day
    or dates.calendar_date = as_of.as_of_date
    or dates.calendar_date in (select active_days.calendar_date from active_days)
