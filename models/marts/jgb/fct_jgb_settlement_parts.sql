{{ config(materialized='view') }}
select
    trade_id, netting_id, our_account, counterparty, fund, isin, side, settlement_date, settled_date, is_open, status, face_amount, settlement_amount
from {{ ref('int_jgb_parts') }}
