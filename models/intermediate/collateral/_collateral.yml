models:
  - name: int_fx_rates
    description: "One row per currency and day: the base currency for one unit of it. The freshest route wins, and a direct one breaks a tie."
  - name: int_history_days
    description: "One row per day that histories cover: business days, the as-of date, and any other day with a report, valuation or book."
  - name: int_reported_valuations
    description: "One row per accepted valuation, whether it came alone or on a trade report."
  - name: int_revalued_trades
    description: "One row per change that a load makes to a trade's valuations, with the first day that it can affect."
  - name: int_valuations
    description: "One row per side and Tokyo day with a valuation, and the valuation before it."
  - name: int_latest_valuations
    description: "One row per valued side, with its first day and its latest valuation by the as-of date."
  - name: int_valuation_spans
    description: "One row per valuation in the history, with the days on which it was its side's latest."
  - name: int_base_margins
    description: "One row per row of fct_margins, with its flows in the base currency and the date of the next margin."
