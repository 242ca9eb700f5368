{{ config(materialized='view') }}

select distinct
    trade_id,
    side
from {{ ref('int_trade_periods') }}
where is_errored
