models:
  - name: int_opening_updates
    description: "One row per side that may start mid-life, by a setting or a verdict: its first valuation or margin, which opens it if nothing else has."
  - name: int_submissions
    description: "One row per row of fct_submissions, which publishes it."
  - name: int_unmatched_replies
    description: "One row per row of fct_unmatched_replies, which publishes it."
  - name: int_verdicts
    description: "One row per report of a message that has been answered, with the repository's verdict on it, if any."
  - name: int_state_rows
    description: "One row per row of a state that names a party, and a trade or a portfolio. `is_held` marks a side that it lists as outstanding."
  - name: int_state_pages
    description: "One row per page of a state in a loaded file, with the number of pages if the file says it."
  - name: int_state_gaps
    description: "One row per file of a state that lacks a page, with the pages that it lacks."
  - name: int_state_coverage
    description: "One row per party, day and asset class, or MARGIN, of which a loaded state would list every open side. `is_complete` is false while it lacks a page."
  - name: int_state_events
    description: "One row per NEWT, MODI, REVI or TERM that the states of a party imply until its own reports begin, and per VALU that goes back to an earlier valuation."
  - name: int_resent_trades
    description: "One row per NEWT that may be sent again because a state showed that the repository lacks the side."
  - name: int_keyed_reports
    description: "One row per report, with what the lifecycle needs: its trade, its side, its kind and its row of the state table."
  - {name: int_reply_presence, description: "One row, which says whether any reply is loaded."}
