{{ latest_input('jgb_netting_acceptances') }}
