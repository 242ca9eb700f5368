{{ latest_input('jgb_prices') }}
