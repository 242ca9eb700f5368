{{ latest_input('jgb_trades') }}
