{{ config(materialized='view') }}

select * from {{ ref('int_state_rows') }}
-- The second condition follows from the first, and lets DuckDB leave the later states unread.
where
    is_history
    and state_date <= (select coalesce(max(coverage.state_date), {{ far_past() }}) from {{ ref('int_state_coverage') }} as coverage where coverage.is_history)
