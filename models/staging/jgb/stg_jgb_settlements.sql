{{ latest_statements('jgb_settlements', 'our_account, trade_id, settled_date') }}
