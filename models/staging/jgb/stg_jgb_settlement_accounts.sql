{{ latest_input('jgb_settlement_accounts') }}
