models:
  - name: int_actions
    description: "One row per trade action: reported, implied by states, or a valuation or margin that may open a side."
  - name: int_action_queue
    description: "One row per trade action, numbered in the order of judging, with everything that is known before judging."
  - name: int_action_exceptions
    description: "One row per action that the lifecycle fold rejects, finds superseded by a later event, or finds too late to put off an expiry."
  - name: int_action_judgements
    description: "One row per trade action, with its disposition and the state of its side before and after."
  - name: int_update_judgements
    description: "One row per valuation or trade margin, with its disposition."
  - name: int_tradeless_judgements
    description: "One row per report that belongs to no one trade, with its disposition: a portfolio margin, or one with no usable key or action."
  - name: int_judgements
    description: "One row per report, with its disposition, however it was judged."
  - name: int_trade_periods
    description: "One row per accepted report of terms, in event order, with the period in which they held. It does not depend on the as-of date."
  - name: int_outstanding_periods
    description: "One row per period that was outstanding at the end of at least one day, up to the as-of date."
  - name: int_errored_sides
    description: "One row per side whose last word is an EROR."
  - name: int_reported_payments
    description: "One row per other payment on an accepted report."
  - name: int_position_spans
    description: "One row per side, asset class, currency, maturity bucket and run of days on which that position was unchanged."
  - name: int_report_counts
    description: "One row per side, Tokyo day and kind of report, with their number, for the denominators. Duplicates are counted apart."
  - {name: int_trades, description: "One row per row of dim_trades, which publishes it."}
  - {name: int_counterparties, description: "One row per row of dim_counterparties, which publishes it."}
  - name: int_period_payments
    description: "One row per period of terms that has other payments, with those that stood at its start."
