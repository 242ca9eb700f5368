{{ latest_input('jscc_cleared_trades') }}
