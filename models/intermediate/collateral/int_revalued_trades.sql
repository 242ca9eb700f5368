{{ config(materialized='view') }}

select load_sequence, trade_id, first_valued as from_date
from {{ ref('int_touched_trades') }}
where first_valued is not null
union all
select load_sequence, reported_id as trade_id, {{ tokyo_date('valued_at') }} as from_date
from {{ ref('int_reports') }}
where valuation_amount is not null or report_kind = 'UPDATE'
union all
select verdicts.load_sequence, reports.reported_id as trade_id, {{ tokyo_date('reports.valued_at') }} as from_date
from {{ ref('int_verdicts') }} as verdicts
inner join {{ ref('int_reports') }} as reports on verdicts.report_id = reports.report_id
where reports.valuation_amount is not null or reports.report_kind = 'UPDATE'
