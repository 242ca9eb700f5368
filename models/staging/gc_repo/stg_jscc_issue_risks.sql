{{ latest_input('jscc_issue_risks') }}
