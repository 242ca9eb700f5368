{{ latest_input('jgb_netting_agreements') }}
