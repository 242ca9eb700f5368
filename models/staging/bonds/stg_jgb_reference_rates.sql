{{ latest_input('jgb_reference_rates') }}
