models:
  - name: stg_jgb_issues
    description: "One row per JGB issue; the latest file wins."
