models:
  - name: stg_jgb_trades
    description: "One row per account and JGB trade of ours; the latest file wins."
  - name: stg_jgb_netting_agreements
    description: "One row per counterparty that we have netting terms with; the latest file wins."
  - name: stg_jgb_settlements
    description: "One row per part in which a trade settled; the latest file with that trade and day wins."
  - name: stg_jgb_settlement_accounts
    description: "One row per party and case with settlement accounts of its own; the latest file wins."
  - name: stg_jgb_execution_notices
    description: "One row per readable line of an execution notice, typed. A bad value is null, and bad_fields has its text."
  - name: stg_jgb_netting_notices
    description: "One row per readable line of a netting notice, typed. A bad value is null, and bad_fields has its text."
