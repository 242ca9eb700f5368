models:
  - name: int_market_sides
    description: "One row per day of the history and side outstanding at its end, with its notional and value in the base currency."
