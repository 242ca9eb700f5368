models:
  - name: int_bad_identifiers
    description: "One row per LEI, ISIN or UPI of the right shape and the wrong check digits, for each build that met it."
  - name: int_reports
    description: "One row per report, with its elements checked and typed, and its deadline."
  - name: int_full_reports
    description: "One row per report that is no bare valuation, with every element. This is the one wide copy of the reports."
  - name: int_bare_valuations
    description: "One row per valuation that has only the usual elements of one, with just those."
  - name: int_bad_values
    description: "One row per bad value in a report, with the facts that the checks of stage `value` read."
  - name: int_report_facts
    description: "One row per report, with the facts that the checks of stage `report` read besides its elements. Try a condition on it."
  - name: int_report_findings
    description: "One row per check that a report fails by itself, without its trade's history."
  - name: int_flagged_reports
    description: "One row per report that has a finding or is judged amiss, with its judgement and what the models of findings read of it."
  - name: int_history_findings
    description: "One row per check of stage `history` that a report fails, given how it was judged."
  - name: int_dtcc_trade_ids
    description: "One row per DTCC message, with the end of its chain of original identifiers, which names the trade."
  - name: int_keyed_reports
    description: "One row per report, with what the lifecycle needs: its trade, its side, its kind and its row of the state table."
  - name: int_legacy_identifiers
    description: "One row per identifier that is no UTI but belongs to a trade from before the regime. `daicho check` excuses these."
  - name: int_report_counts
    description: "One row per side, Tokyo day and kind of report, with their number, for the denominators. Duplicates are counted apart."
