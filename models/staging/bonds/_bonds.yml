models:
  - name: stg_jgb_issues
    description: "One row per JGB issue; the latest file wins."
  - name: stg_jgb_reference_rates
    description: "One row per day from which a reference rate for fail charges applies; the latest file wins."
