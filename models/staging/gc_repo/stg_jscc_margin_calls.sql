{{ latest_input('jscc_margin_calls') }}
