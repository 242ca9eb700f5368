models:
  - name: stg_jgb_trades
    description: "One row per account and JGB trade of ours; the latest file wins."
  - name: stg_jgb_netting_agreements
    description: "One row per counterparty that we have netting terms with; the latest file wins."
  - name: stg_jgb_reference_rates
    description: "One row per day from which a reference rate for fail charges applies; the latest file wins."
  - name: stg_jgb_execution_notices
    description: "One row per readable line of an execution notice, typed. A bad value is null, and bad_fields has its text."
  - name: stg_jgb_netting_notices
    description: "One row per readable line of a netting notice, typed. A bad value is null, and bad_fields has its text."
