{{ latest_statements('jgb_settlements', 'netting_id, case when netting_id is null then (our_account, trade_id) end, settled_date') }}
