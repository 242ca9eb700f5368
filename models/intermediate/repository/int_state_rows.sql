{{ config(materialized='view') }}

select
    states.*,
    states.reported_id as trade_id,
    states.reporting_party as side,
    states.state_part = 'MARGIN' as is_margin,
    -- A repository may still list a side on the day that it ends.
    not is_margin and coalesce(states.action_type, '') not in ('TERM', 'EROR', 'PRTO') as is_held,
    -- Until a party's own reports begin, its states are all that is known of it.
    coalesce(states.state_date < first_reports.first_report_date, true) as is_history,
    first_reports.first_report_date
from {{ ref('int_reports') }} as states
cross join {{ ref('int_options') }} as options
left join {{ ref('int_first_reports') }} as first_reports on states.reporting_party = first_reports.side
where
    states.state_date is not null and {{ is_known('states') }}
    and states.reporting_party is not null and (states.reported_id is not null or states.is_portfolio_margin)
