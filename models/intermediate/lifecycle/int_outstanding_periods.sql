{{ config(materialized='view') }}

select
    periods.*,
    as_of.as_of_date,
    periods.to_date > as_of.as_of_date as is_current
from {{ ref('int_trade_periods') }} as periods
cross join {{ ref('int_as_of') }} as as_of
-- As one condition, or DuckDB expects few rows and hashes these wide ones in later joins.
where case when periods.has_held and periods.from_date < periods.to_date then periods.from_date <= as_of.as_of_date end
