models:
  - name: stg_cleared_swaps
    description: "One row per account and cleared swap; the latest file wins."
