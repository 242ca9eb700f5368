{{ config(materialized='view') }}

select
    states.*,
    states.state_part = 'MARGIN' as is_margin,
    -- Until a party's own reports begin, its states are all that is known of it.
    coalesce(states.state_date < first_reports.first_report_date, true) as is_history,
    first_reports.first_report_date
from {{ ref('int_keyed_reports') }} as states
left join {{ ref('int_first_reports') }} as first_reports on states.side = first_reports.side
where states.state_date is not null and states.is_known and states.side is not null and (states.trade_id is not null or states.is_portfolio_margin)
