{{ latest_input('uti_facts') }}
