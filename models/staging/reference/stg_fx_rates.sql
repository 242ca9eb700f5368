{{ latest_input('fx_rates') }}
