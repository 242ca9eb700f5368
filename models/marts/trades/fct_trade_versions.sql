{{ config(materialized='view') }}

select
    periods.trade_id,
    periods.counterparty_1,
    periods.counterparty_2,
    periods.valid_from,
    case when periods.valid_to < as_of.as_of_end then periods.valid_to end as valid_to,
    periods.report_id,
    periods.action_type,
    periods.event_type,
    periods.is_notional_capped,
    {{ element_list('periods', ['terms']) }},
    periods.extra_columns
from {{ ref('int_trade_periods') }} as periods
cross join {{ ref('int_as_of') }} as as_of
where periods.has_held and periods.valid_from < as_of.as_of_end
