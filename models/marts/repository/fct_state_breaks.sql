{{ config(materialized='view') }}

select
    breaks.state_date,
    breaks.trade_id,
    breaks.side as counterparty_1,
    breaks.column_name,
    breaks.our_value,
    breaks.repository_value
from {{ ref('int_state_differences') }} as breaks
inner join {{ ref('int_as_of') }} as as_of on breaks.state_date <= as_of.as_of_date
