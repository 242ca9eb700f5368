{{ latest_input('jscc_ratings') }}
