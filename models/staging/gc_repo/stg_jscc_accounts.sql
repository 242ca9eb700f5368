{{ latest_input('jscc_accounts') }}
