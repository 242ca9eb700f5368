models:
  - name: int_known_spans
    description: "One row per run of days at whose end the reports made so far left a side outstanding, for parties whose states are reconciled."
  - name: int_state_pairs
    description: "One row per state date and side that is outstanding in our reports or in the state, with the rows to compare."
  - name: int_state_differences
    description: "One row per state date, side and field that the repository holds differently."
  - name: int_margin_state_pairs
    description: "One row per state date and margin that is open in our reports or listed in the state, with the fields that differ."
  - name: int_pair_spans
    description: "One row per period of a side and overlapping period of its partner, with the terms that differed."
  - name: int_reporting_entities
    description: "One row per party that is expected to report its own side."
  - name: int_pairing_periods
    description: "One row per period of an outstanding side and run of days with one pairing status."
  - name: int_pairing_spans
    description: "One row per run of days with one pairing status that has begun by the as-of date."
  - name: int_valuation_pairs
    description: "One row per side whose counterparty names it in turn, and UTC date that either party valued. Those in two currencies are settled later, with the rates."
  - name: int_first_comparisons
    description: "One row per paired side for the first day that both parties valued, and one for the first that only one did."
  - name: int_valuation_break_spans
    description: "One row per paired side and run of days on which its valuation was a break, was not yet due, or could not be checked."
  - name: int_compared_margin_days
    description: "One row per day with a margin, with a digest of all that its comparisons read."
  - name: int_margin_comparisons
    description: "One row per reporting party, counterparty and day with a margin, with the totals of both and the amounts that differ."
  - {name: int_margin_reconciliation, description: "One row per row of fct_margin_reconciliation, which publishes it."}
