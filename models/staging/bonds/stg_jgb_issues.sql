{{ latest_input('jgb_issues') }}
