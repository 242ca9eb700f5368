models:
  - name: int_jgb_trades
    description: "One row per trade of ours made by the as-of date, with its agreement and why it cannot be netted."
  - name: int_jgb_netting_sets
    description: "One row per trade that is netted, with its set."
  - name: int_jgb_execution_lines
    description: "One row per line of an execution notice, with whether it cancels or is cancelled."
  - name: int_jgb_execution_findings
    description: "One row per check that a line of an execution notice fails."
  - name: int_jgb_notice_matches
    description: "One row per trade of ours, notified trade, or pair of the two, with the fields that differ."
  - name: int_jgb_received_lines
    description: "One row per line of a netting notice that we received."
  - name: int_jgb_netting_findings
    description: "One row per check that a line of a netting notice fails."
  - name: int_jgb_compared_lines
    description: "One row per line of our netting notices or of theirs, both seen from our side."
  - name: int_jgb_netting_pairs
    description: "One row per netting of ours, netting in their notice, or pair of the two."
