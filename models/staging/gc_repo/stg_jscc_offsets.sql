{{ latest_input('jscc_offsets') }}
