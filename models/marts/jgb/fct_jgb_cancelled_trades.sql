select trade_id, our_account, counterparty, isin, side, trade_date, settlement_date, face_amount, settlement_amount, source_file, source_row
from {{ ref('stg_jgb_trades') }}
where is_cancelled
