models:
  - name: stg_gc_repo_balances
    description: "One row per account, notice time and issue that may be allocated; the latest file wins."
  - name: stg_gc_repo_trades
    description: "One row per GC repo; the latest file wins."
  - name: stg_jgb_prices
    description: "One row per day and issue with a reference price; the latest file wins."
  - name: stg_jscc_account_days
    description: "One row per business day and account with figures from JSCC; the latest file wins."
  - name: stg_jscc_accounts
    description: "One row per netting account; the latest file wins."
  - name: stg_jscc_cleared_trades
    description: "One row per account and cleared outright trade or repo on a named issue; the latest file wins."
  - name: stg_jscc_issue_risks
    description: "One row per issue and day from which its risk parameters apply; the latest file wins."
  - name: stg_jscc_market_days
    description: "One row per business day with JSCC's market-wide parameters; the latest file wins."
  - name: stg_jscc_offsets
    description: "One row per offset between risk categories, by effective date and priority; the latest file wins."
  - name: stg_jscc_ratings
    description: "One row per participant and day from which its credit standing applies; the latest file wins."
  - name: stg_jscc_services
    description: "One row per month and participant, with the services billed by count; the latest file wins."
  - name: stg_gc_repo_results
    description: "One row per line of JSCC's allocation results; the latest file with that round, account, fund and basket wins."
  - name: stg_gc_repo_fails
    description: "One row per failed part of a settlement; the latest file with that settlement wins."
  - name: stg_jscc_margin_calls
    description: "One row per business day, run and account with a call from JSCC; the latest file wins."
  - name: stg_jscc_fee_bills
    description: "One row per line of JSCC's bills; the latest file with that month and participant wins."
