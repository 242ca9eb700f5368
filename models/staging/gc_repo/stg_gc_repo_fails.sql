{{ latest_statements('gc_repo_fails', 'settlement_date, allocation_round, account, fund_code, isin') }}
