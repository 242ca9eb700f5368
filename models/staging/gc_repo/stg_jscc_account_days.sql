{{ latest_input('jscc_account_days') }}
