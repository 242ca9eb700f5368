models:
  - name: int_first_reports
    description: "One row per party that has reported, with the day on which it began. Its earlier states are history, and the rest are reconciled."
  - name: int_bad_identifiers
    description: "One row per LEI, ISIN or UPI of the right shape and the wrong check digits, for each build that met it."
  - name: int_reports
    description: "One row per report or row of a state, with its elements checked and typed, its times and its deadline. This is the one wide copy of the reports."
  - name: int_bad_values
    description: "One row per bad value in a report, with the facts that the checks of stage `value` read."
  - name: int_report_facts
    description: "One row per report, with the facts that the checks of stage `report` read besides its elements. Try a condition on it."
  - name: int_unreadable_reports
    description: "One row per unreadable row of a file of reports, states or replies."
  - name: int_report_findings
    description: "One row per check that a report fails by itself, without its trade's history."
  - name: int_dtcc_trade_ids
    description: "One row per DTCC message, with the end of its chain of original identifiers, which names the trade."
  - name: int_suite_rows
    description: "One row per staged report, as the text that `daicho check` tests. A legacy identifier is no fault, and is left out."
  - name: int_legacy_identifiers
    description: "One row per identifier that is no UTI but belongs to a trade from before the regime."
  - name: int_as_of
    description: "One row: the as-of date, the UTC moment at which that Tokyo day ends, and the first day of the histories."
