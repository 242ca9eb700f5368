models:
  - name: dim_metrics
    description: "One row per quality metric: its one definition, with the workspace's thresholds."
    data_tests:
      - grain: {arguments: {columns: [metric_id]}}
    columns:
      - {name: metric_id, data_type: string, description: "The metric, defined in dim_metrics."}
      - {name: topic, data_type: string, description: "The section of the scorecard."}
      - {name: grain, data_type: string, description: "day counts what happened on a day; state counts what stood at its end."}
      - {name: authority, data_type: string, description: "Who sets the rule: JFSA, TR (repository practice), EMIR (borrowed) or project."}
      - {name: amber_above, data_type: "decimal(9,8)", description: "A rate above this is AMBER."}
      - {name: red_above, data_type: "decimal(9,8)", description: "A rate above this is RED."}
      - {name: not_checked_reason, data_type: string, description: "The input that it lacks."}
      - {name: name_en, data_type: string, description: "Its name."}
      - {name: numerator_en, data_type: string, description: "What is counted."}
      - {name: denominator_en, data_type: string, description: "Among what."}
      - {name: remedy_en, data_type: string, description: "What to do about it."}
      - {name: name_ja, data_type: string, description: "Its name in Japanese."}
      - {name: numerator_ja, data_type: string, description: "The same in Japanese."}
      - {name: denominator_ja, data_type: string, description: "The same in Japanese."}
      - {name: remedy_ja, data_type: string, description: "The same in Japanese."}
      - {name: exception_severity, data_type: string, description: "error or warning, where its cases are exceptions. Null where they are findings, or no fault."}
      - {name: can_be_mended, data_type: boolean, description: "False where no later report can undo a case, as with lateness."}
      - {name: population, data_type: string, description: "The name of its denominator."}
      - {name: counts_once, data_type: boolean, description: "Whether the scorecard counts each trade or portfolio once, however many days it is compared on."}

  - name: fct_element_quality
    description: "One row per Tokyo day, side and element column that was filled or needed, over all reports received."
    data_tests:
      - grain: {arguments: {columns: [report_date, counterparty_1, column_name]}}
    columns:
      - {name: report_date, data_type: date, description: "The Tokyo day of the reports."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: element_number, data_type: integer, description: "The element's number in the guideline, 1 to 138."}
      - {name: column_name, data_type: string, description: "The element's column."}
      - {name: filled_count, data_type: bigint, description: "Reports that gave a value."}
      - {name: missing_count, data_type: bigint, description: "Reports that a rule needed it of, and that gave none."}
      - {name: invalid_count, data_type: bigint, description: "Reports whose value broke a rule."}
      - {name: completeness, data_type: "decimal(18,8)", description: "Filled over filled and missing."}
      - {name: validity, data_type: "decimal(18,8)", description: "The share of the filled that broke no rule."}

  - name: fct_monthly_quality
    description: "One row per Tokyo month of the history and reporting entity (null for all): its reports, and how its exceptions moved."
    data_tests:
      - grain: {arguments: {columns: [month_start, counterparty_1]}}
    columns:
      - {name: month_start, data_type: date, description: "The first day of the Tokyo month."}
      - {name: counterparty_1, data_type: string, description: "The reporting entity. Null for all together."}
      - {name: first_date, data_type: date, description: "The first day counted: the month's first, unless the history begins later."}
      - {name: last_date, data_type: date, description: "The last day counted: the month's last, or the as-of date."}
      - {name: is_partial, data_type: boolean, description: "Whether some calendar days of the month are not counted."}
      - {name: report_count, data_type: bigint, description: "The reports made in the month, without duplicates."}
      - {name: faulty_count, data_type: bigint, description: "Those with an error, mended or not."}
      - {name: rejected_count, data_type: bigint, description: "Those that the lifecycle rules or the repository reject."}
      - {name: timed_count, data_type: bigint, description: "Those whose timeliness is judged: all but DTCC's and those that the repository rejected."}
      - {name: late_count, data_type: bigint, description: "Those made after their deadline."}
      - {name: faulty_rate, data_type: "decimal(18,8)", description: "faulty_count over report_count. Null with no reports."}
      - {name: rejected_rate, data_type: "decimal(18,8)", description: "rejected_count over report_count. Null with no reports."}
      - {name: late_rate, data_type: "decimal(18,8)", description: "late_count over timed_count. Null with none judged."}
      - {name: brought_forward_count, data_type: bigint, description: "The exceptions unresolved when first_date began, and those with no opened_date."}
      - {name: opened_count, data_type: bigint, description: "The exceptions that opened in the month."}
      - {name: mended_count, data_type: bigint, description: "The exceptions mended in the month, whenever they opened."}
      - {name: closed_count, data_type: bigint, description: "The exceptions resolved in the month without being mended."}
      - {name: unresolved_count, data_type: bigint, description: "The exceptions unresolved at the end of last_date, waived ones too."}
      - {name: waived_count, data_type: bigint, description: "Those of them that are waived. Null before the latest month, since waivers are applied only as they stand on the as-of date."}

  - name: fct_quality_evidence
    description: "One row per case behind a metric's numerator, with the days on which it counts."
    data_tests:
      # A compression is a case for each of its net positions, which only fct_compression_events tells apart.
      - grain: {arguments: {columns: [metric_id, counterparty_1, trade_id, report_id, from_date, detail]}, config: {where: "metric_id <> 'compression_changed_net'"}}
    columns:
      - {name: metric_id, data_type: string, description: "The metric, defined in dim_metrics."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: report_id, data_type: string, description: "The report: its load id and row."}
      - {name: from_date, data_type: date, description: "The first Tokyo day."}
      - {name: to_date, data_type: date, description: "The day after the last on which it counts, at most the day after the as-of date."}
      - {name: detail, data_type: string, description: "The value or field at issue."}

  - name: fct_quality_metrics
    description: "One row per day, metric and reporting entity (null for all). Days are business days, and others that have reports."
    data_tests:
      - grain: {arguments: {columns: [as_of_date, metric_id, counterparty_1]}}
    columns:
      - {name: as_of_date, data_type: date, description: "The Tokyo day."}
      - {name: metric_id, data_type: string, description: "The metric, defined in dim_metrics."}
      - {name: counterparty_1, data_type: string, description: "The reporting entity. Null for all together."}
      - {name: numerator, data_type: bigint, description: "The cases, which fct_quality_evidence lists."}
      - {name: denominator, data_type: bigint, description: "The population that they are counted among."}
      - {name: rate, data_type: "decimal(18,8)", description: "Numerator over denominator, from 0 to 1."}
      - {name: status, data_type: string, description: "GREEN, AMBER, RED, or NOT_APPLICABLE on an empty denominator."}
      - {name: note, data_type: string, description: "Why the metric was not checked, when its input is missing."}

  - name: fct_quality_scorecard
    description: "One row per metric and reporting entity (null for all): day metrics summed over the scorecard period, state metrics at the as-of date. A metric that `counts_once` counts trades or portfolios, not their days."
    data_tests:
      - grain: {arguments: {columns: [metric_id, counterparty_1]}}
    columns:
      - {name: metric_id, data_type: string, description: "The metric, defined in dim_metrics."}
      - {name: counterparty_1, data_type: string, description: "The reporting entity. Null for all together."}
      - {name: numerator, data_type: bigint, description: "The cases, which fct_quality_evidence lists."}
      - {name: denominator, data_type: bigint, description: "The population that they are counted among."}
      - {name: rate, data_type: "decimal(18,8)", description: "Numerator over denominator, from 0 to 1."}
      - {name: status, data_type: string, description: "GREEN, AMBER, RED, or NOT_APPLICABLE on an empty denominator."}
      - {name: note, data_type: string, description: "Why the metric was not checked, when its input is missing."}
      - {name: mended_count, data_type: bigint, description: "The cases whose exceptions are all resolved."}
      - {name: waived_count, data_type: bigint, description: "The other cases that a waiver covers."}
      - {name: standing_status, data_type: string, description: "The status without the mended cases. The report's verdict is the worst of these."}
      - {name: gate_status, data_type: string, description: "The status without the waived cases either, which --fail-on reads."}
