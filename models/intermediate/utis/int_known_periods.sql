{{ config(materialized='view') }}

select
    periods.*,
    periods.ended_at < as_of.as_of_end as has_ended
from {{ ref('int_trade_periods') }} as periods
inner join {{ ref('int_as_of') }} as as_of on periods.valid_from < as_of.as_of_end
where not periods.is_dtcc
