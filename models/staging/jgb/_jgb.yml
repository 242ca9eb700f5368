models:
  - name: stg_jgb_trades
    description: "One row per account and JGB trade of ours; the latest file wins."
  - name: stg_jgb_netting_agreements
    description: "One row per counterparty and first day of its terms; the latest file wins."
  - name: stg_jgb_netting_acceptances
    description: "One row per netting notice that we have accepted or rejected; the latest file wins."
  - name: stg_jgb_sent_lines
    description: "One row per line of a notice that Daicho has written."
  - name: stg_jgb_settlements
    description: "One row per part in which a trade or a net settled; the latest file with that trade or net and day wins."
  - name: stg_jgb_settlement_accounts
    description: "One row per party and case with settlement accounts of its own; the latest file wins."
  - name: stg_jgb_execution_notices
    description: "One row per readable line of an execution notice, typed. A bad value is null, and bad_fields has its text."
  - name: stg_jgb_netting_notices
    description: "One row per readable line of a netting notice, typed. A bad value is null, and bad_fields has its text."
