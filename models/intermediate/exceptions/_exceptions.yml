models:
  - name: int_finding_spans
    description: "One row per finding, with the day on which a later report took the place of its own."
  - name: int_report_faults
    description: "One row per finding or rule that the repository cited, with the days on which it stood."
  - name: int_metric_faults
    description: "One row per case of a metric on trades, valuations, margins or replies, with the days on which it stood."
  - name: int_difference_faults
    description: "One row per difference from the counterparty or the repository's state, with the days on which it stood."
  - name: int_exception_cases
    description: "One row per fault of any kind, with the exception and the group that it belongs to."
  - name: int_exceptions
    description: "One row per exception, with its days."
  - name: int_settled_cases
    description: "One row per metric and party, with how many of the scorecard's cases are mended or waived."
  - {name: int_exception_details, description: "One row per exception, with its party, product, notional and how it was resolved."}
  - {name: int_waivers, description: "One row per loaded waiver, with whether it is approved, and whether a later one has replaced it."}
  - {name: int_exception_waivers, description: "One row per exception that a waiver matches, with the waiver that expires last."}
  - {name: int_comments, description: "One row per row of fct_exception_comments, which publishes it."}
  - {name: int_latest_comments, description: "One row per exception that has comments, with the latest of each thing said."}
  - name: int_record_faults
    description: "One row per difference from a book extract, a collateral ledger, a confirmation or an allege report, with the days on which it stood."
  - name: int_difference_causes
    description: "One row per difference of any kind, with the cause that its two values show."
  - name: int_group_titles
    description: "One row per group of suspect values, or of differences with a cause, with its words."
