models:
  - name: int_touches
    description: "One row per report, reply or state by which a load can change a trade's lifecycle, with its day."
  - name: int_touched_trades
    description: "One row per load and trade whose lifecycle that load can change, with the days before which it changes no report's judgement and no valuation."
  - name: int_opening_updates
    description: "One row per side that may start mid-life, by a setting or a verdict: its first valuation or margin, which opens it if nothing else has."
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
