{{ config(materialized='view') }}

with reports as (
    select load_sequence, trade_id, report_kind, is_dtcc, sort_date, valuation_date, valuation_amount from {{ ref('int_keyed_reports') }}
    union all
    select verdict_load, trade_id, report_kind, is_dtcc, sort_date, valuation_date, valuation_amount from {{ ref('int_keyed_reports') }}
    where verdict_load is not null
)

select
    load_sequence,
    trade_id,
    -- A valuation or margin changes a lifecycle only by opening a side, which int_implied_changes sees.
    report_kind = 'ACTION' or is_dtcc as changes_lifecycle,
    -- A report's twins are of its own day, but the same row of DTCC's may have another day in another file.
    case when is_dtcc then {{ far_past() }} else sort_date end as sent_date,
    case when valuation_amount is not null or report_kind = 'UPDATE' then least(valuation_date, sort_date) end as valued_date
from reports
union all
-- A state may have no rows.
select load_sequence, null, false, state_date, null from {{ ref('stg_loads') }}
where kind = 'states' and withdrawn_at is null
