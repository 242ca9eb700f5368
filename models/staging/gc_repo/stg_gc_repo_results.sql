{{ latest_statements('gc_repo_results', 'allocation_date, allocation_round, account, fund_code, basket') }}
