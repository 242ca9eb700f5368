models:
  - name: int_element_counts
    description: "One row per load, side and day, with a list of how many reports have a usable value of each element."
  - name: int_side_facts
    description: "One row per outstanding period in the history, with what the trade metrics ask of it."
  - name: int_populations
    description: "One row per denominator, side and span of days, with its size."
  - name: int_report_evidence
    description: "One row per metric on reports and report that counts against it."
  - name: int_repository_evidence
    description: "One row per case of a metric on the repository's replies and states."
  - name: int_side_evidence
    description: "One row per metric on a trade's terms, side and span of days on which it counts."
  - name: int_valuation_evidence
    description: "One row per metric on valuations, side and span of days on which it counts."
  - name: int_margin_evidence
    description: "One row per metric on margins, side or margin report, and span of days on which it counts."
  - name: int_reconciliation_evidence
    description: "One row per break with the counterparty, the book or a compression's net, and span of days on which it counts."
  - name: int_metric_totals
    description: "One row per metric, reporting entity (empty for all) and run of days with one numerator and denominator."
  - name: int_record_subjects
    description: "One row per population of a book or ledger, day, and trade or portfolio in it."
  - name: int_subject_counts
    description: "One row per metric that counts each trade or portfolio once, and reporting entity (empty for all), over the scorecard's period."
  - {name: int_metrics, description: "One row per row of dim_metrics, which publishes it."}
  - {name: int_quality_evidence, description: "One row per row of fct_quality_evidence, which publishes it."}
  - name: int_late_corrections
    description: "One row per late CORR or REVI, and per late VALU or MARU that replaces one that was sent on time."
