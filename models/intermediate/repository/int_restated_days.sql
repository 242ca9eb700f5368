{{ config(materialized='view') }}

select load_sequence, report_date as from_date from {{ ref('int_reports') }}
union all
select load_sequence, state_date as from_date from {{ ref('stg_loads') }}
union all
select verdicts.load_sequence, reports.report_date as from_date
from {{ ref('int_verdicts') }} as verdicts
inner join {{ ref('int_reports') }} as reports on verdicts.report_id = reports.report_id
