{{ latest_input('mic_codes') }}
