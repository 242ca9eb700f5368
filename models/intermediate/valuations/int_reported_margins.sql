{{ config(materialized='view') }}

select reports.*, accepted.side, accepted.trade_id, accepted.portfolio_id, accepted.margin_date, accepted.state_load
from {{ ref('int_accepted_margins') }} as accepted
inner join {{ ref('int_reports') }} as reports on accepted.report_id = reports.report_id
where reports.action_type = 'MARU' and not accepted.is_errored
