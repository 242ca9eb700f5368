models:
  - name: int_message_loads
    description: "One row per report with a message id and per row of a reply, with its message and load."
  - name: int_verdicts
    description: "One row per report of a message that has been answered, with the repository's verdict on it, if any."
  - name: int_rejected_reports
    description: "One row per report that the repository rejected, with the errors that Daicho saw in it and the report that made it good."
  - name: int_first_reports
    description: "One row per party that has reported, with the day on which it began. Its earlier states are history, and the rest are reconciled."
  - name: int_state_rows
    description: "One row per row of a state that names a party, and a trade or a portfolio."
  - name: int_held_sides
    description: "One row per row of a state that lists a side as outstanding."
  - name: int_state_coverage
    description: "One row per party, day and asset class, or MARGIN, of which a loaded state would list every open side."
  - name: int_state_events
    description: "One row per NEWT, MODI, REVI or TERM that the states of a party imply until its own reports begin, and per VALU that goes back to an earlier valuation."
  - name: int_resent_trades
    description: "One row per NEWT that may be sent again because a state showed that the repository lacks the side."
  - name: int_state_changes
    description: "One row per load and trade for which it changed what the states imply."
  - name: int_restated_days
    description: "One row per load and day from which it can change the comparison with the states."
  - name: int_known_spans
    description: "One row per run of days at whose end the reports made so far left a side outstanding, for parties whose states are reconciled."
  - name: int_state_pairs
    description: "One row per state date and side that is outstanding in our reports or in the state, with the rows to compare."
  - name: int_state_differences
    description: "One row per state date, side and field that the repository holds differently."
  - name: int_margin_state_pairs
    description: "One row per state date and margin that is open in our reports or listed in the state, with the fields that differ."
  - name: int_open_rejections
    description: "One row per event whose last report was rejected and never made good, with whether to send it again."
  - name: int_needed_corrections
    description: "One row per rejected report to send again, and per other side that parts from the book or the state, with what it needs."
  - name: int_correction_drafts
    description: "One row per needed correction, with the elements of its draft as text."
