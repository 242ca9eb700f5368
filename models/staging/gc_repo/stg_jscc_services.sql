{{ latest_input('jscc_services') }}
