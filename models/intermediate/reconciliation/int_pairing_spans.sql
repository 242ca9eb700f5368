{{ config(materialized='view') }}

select
    spans.*,
    spans.to_date > as_of.as_of_date as is_current
from {{ ref('int_pairing_periods') }} as spans
inner join {{ ref('int_as_of') }} as as_of on spans.from_date <= as_of.as_of_date
