{{ config(materialized='view') }}

select
    trade_id,
    counterparty_1,
    counterparty_2,
    state_date,
    status,
    case
        when status = 'DIFFERENT' then differences
        when status = 'NOT_REPORTABLE' then scope_reason
        when status = 'NOT_REPORTED' and is_legacy then 'from before the regime, so our identifier may be another'
    end as detail,
    report_id
from {{ ref('int_allege_comparisons') }}
where withdrawn_date is null and next_date = {{ far_future() }}
