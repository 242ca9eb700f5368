{{ latest_input('gc_repo_trades') }}
