{{ config(materialized='view') }}

select
    report_id, load_id, load_sequence, trade_id, side, state_date, is_history, first_report_date, terms_hash, expiration_date,
    state_part as part,
    {{ element_list('states', ['valuation']) }}
from {{ ref('int_state_rows') }} as states
-- A repository may still list a side on the day that it ends.
where not is_margin and coalesce(action_type, '') not in ('TERM', 'EROR', 'PRTO')
