{{ latest_input('jscc_market_days') }}
