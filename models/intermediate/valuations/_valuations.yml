models:
  - name: int_fx_rates
    description: "One row per currency and day: the base currency for one unit of it. The freshest route wins, and a direct one breaks a tie."
  - name: int_history_days
    description: "One row per day that histories cover: business days, the as-of date, and any other day with a report, valuation, book or ledger."
  - name: int_reported_valuations
    description: "One row per accepted valuation, whether it came alone or on a trade report."
  - name: int_reported_margins
    description: "One row per row of int_accepted_margins that is not errored, with the elements of its report."
  - name: int_accepted_margins
    description: "One row per accepted margin report, or margin in a state from before the party's reports, and whether its trade is now errored."
  - name: int_margin_days
    description: "One row per day with a margin, up to the as-of date, with its digest."
  - name: int_valuations
    description: "One row per side and Tokyo day with a valuation, and the valuation before it."
  - name: int_valuation_counts
    description: "One row per reporting party, Tokyo day and currency with valuations."
  - name: int_latest_valuations
    description: "One row per valued side, with its first day and its latest valuation by the as-of date."
  - name: int_valuation_spans
    description: "One row per valuation in the history, with the days on which it was its side's latest."
  - name: int_code_margins
    description: "One row per kind of margin, pool that it is held for (a portfolio code or a single trade) and Tokyo day reported."
  - name: int_netting_members
    description: "One row per outstanding period in the history, with its netting set and its pool of initial margin. A bare trade has no portfolio and no margin."
  - name: int_exposure_days
    description: "One row per day of the history that has a netting set, with its digest."
  - name: int_set_values
    description: "One row per netting set and day, with the value of its trades, and one with no set for the day's digest. A counterparty's bare trades are taken together."
  - name: int_set_pools
    description: "One row per netting set, pool of initial margin that covers it and day, with the whole margin of each in the base currency."
  - name: int_set_exposures
    description: "One row per netting set and day, with its share of the initial margin and what is left uncovered. A counterparty's bare trades are one row, and do not net."
  - {name: int_margins, description: "One row per row of fct_margins, which publishes it."}
