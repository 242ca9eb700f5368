models:
  - name: fct_exceptions
    description: "One row per fault on a side or portfolio, from the day that it first showed until the day that it was mended."
    data_tests:
      - grain: {arguments: {columns: [exception_id]}}
    columns:
      - {name: exception_id, data_type: string, description: "The same in every build, so that a ticket can quote it. A fault that comes back has its day added."}
      - {name: group_id, data_type: string, description: "Its cause, in fct_exception_groups."}
      - {name: status, data_type: string, description: "OPEN, WAIVED or RESOLVED, at the end of the as-of date."}
      - {name: severity, data_type: string, description: "error or warning."}
      - {name: kind, data_type: string, description: "FINDING, REJECTION by the repository, BREAK with the counterparty, BOOK, CONFIRMATION, STATE or ALLEGE difference, SUSPECT value, or the case of another METRIC."}
      - {name: rule_id, data_type: string, description: "A finding's rule, REPOSITORY for a rejection, or SUSPECT."}
      - {name: check_id, data_type: string, description: "The check of a finding or suspect value, or the rule that the repository cited."}
      - {name: metric_id, data_type: string, description: "The metric. Null for a finding."}
      - {name: column_name, data_type: string, description: "The element at fault, where it is one."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: trade_id, data_type: string, description: "The trade. Null if the fault is not on one."}
      - {name: subject, data_type: string, description: "What it is on: the trade, else the portfolio, counterparty, compression event, message or report."}
      - {name: opened_date, data_type: date, description: "The first Tokyo day on which it showed. Null if its reports have no usable time."}
      - {name: resolved_date, data_type: date, description: "The Tokyo day on which it was resolved."}
      - {name: resolution, data_type: string, description: "MENDED; ENDED if its trade ended with the fault unmended; PAST for a late or duplicate report, or one replaced after its check's last day."}
      - {name: age_days, data_type: integer, description: "Calendar days from opening until it was resolved, or until the as-of date."}
      - {name: owner, data_type: string, description: "Its waiver's owner, else the latest that a comment names, else the value of the firm's column that owner_column names."}
      - {name: waiver_reason, data_type: string, description: "The reason of the matching waiver that expires last, in force or not."}
      - {name: waiver_expires_on, data_type: date, description: "That waiver's last day."}
      - {name: reported_value, data_type: string, description: "The latest value at fault. For a difference: ours / theirs, or booked / reported."}
      - {name: report_count, data_type: bigint, description: "The reports or state rows that have the fault, which fct_exception_reports lists."}
      - {name: first_report_id, data_type: string, description: "The first of them."}
      - {name: last_report_id, data_type: string, description: "The last."}
      - {name: source_file, data_type: string, description: "The file of the first."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: product, data_type: string, description: "Asset class and contract type."}
      - {name: notional_base, data_type: "decimal(38,5)", description: "The side's notional at the as-of date, or when it ended, as the statistics count it. Null if unknown, capped or without a rate."}
      - {name: extra_columns, data_type: "map(string, string)", description: "The firm's own columns on the last faulty report, on the trade, and in the latest book or ledger. For a BOOK difference the book's come first."}
      - {name: cause, data_type: string, description: "What the two values of a difference show, or the evidence on a suspect value: DIRECTION_REVERSED, SCALE, SIGN, INVERTED, TIME_ZONE, DAY_MONTH, SWAPPED or CURRENCY. Null if they show none."}
      - {name: factor, data_type: "decimal(25,12)", description: "For SCALE, the reported value over the other."}
      - {name: our_value, data_type: string, description: "The latest value that was reported in the column at fault. Null if it was empty, or the fault is not in one column."}
      - {name: other_value, data_type: string, description: "The value that this was compared with: the book's, ledger's, confirmation's, repository's or counterparty's. For a suspect value, the likely one."}
      - {name: waiver_approved_by, data_type: string, description: "The approver of its waiver."}
      - {name: latest_comment, data_type: string, description: "The latest comment on it or on its group."}
      - {name: latest_root_cause, data_type: string, description: "The latest root cause that a comment gives."}
      - {name: latest_due_on, data_type: date, description: "The latest due date that a comment gives."}

  - name: fct_exception_comments
    description: "One row per comment on an exception or a group. One that repeats the one before it is left out."
    data_tests:
      - grain: {arguments: {columns: [comment_number]}}
    columns:
      - {name: exception_id, data_type: string, description: "The exception, or the group."}
      - {name: comment, data_type: string, description: "The text. Null if the row gave only a root cause or a due date."}
      - {name: author, data_type: string, description: "Who wrote it, as the file says."}
      - {name: owner, data_type: string, description: "Who answers for the exception."}
      - {name: due_on, data_type: date, description: "The day by which it is to be mended."}
      - {name: root_cause, data_type: string, description: "Why it happened."}
      - {name: comment_number, data_type: bigint, description: "Its place among all comments, in the order of loading."}
      - {name: loaded_at, data_type: timestamp, description: "When its file was loaded, in UTC."}
      - {name: source_file, data_type: string, description: "Its file."}
      - {name: source_row, data_type: bigint, description: "Its row in that file."}

  - name: fct_waiver_history
    description: "One row per waiver as it was loaded, including those that were replaced or withdrawn."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row, loaded_at, withdrawn_at]}}
    columns:
      - {name: status, data_type: string, description: "IN_FORCE or EXPIRED on the as-of date, REPLACED by a later waiver, WITHDRAWN with its file, or NOT_APPROVED under the setting require_approver."}
      - {name: reason, data_type: string, description: "Why the exceptions may stand."}
      - {name: owner, data_type: string, description: "Who answers for it."}
      - {name: approved_by, data_type: string, description: "Who approved it, as the file says."}
      - {name: expires_on, data_type: date, description: "The last day on which it holds."}
      - {name: rule_id, data_type: string, description: "The rule that it is limited to."}
      - {name: check_id, data_type: string, description: "The check that it is limited to."}
      - {name: metric_id, data_type: string, description: "The metric that it is limited to."}
      - {name: column_name, data_type: string, description: "The element that it is limited to."}
      - {name: counterparty_1, data_type: string, description: "The reporting party that it is limited to."}
      - {name: counterparty_2, data_type: string, description: "The other party that it is limited to."}
      - {name: trade_id, data_type: string, description: "The trade that it is limited to."}
      - {name: exception_id, data_type: string, description: "The exception that it is limited to."}
      - {name: note, data_type: string, description: "Its note."}
      - {name: waived_count, data_type: bigint, description: "The exceptions that are WAIVED under it on the as-of date."}
      - {name: loaded_at, data_type: timestamp, description: "When its file was loaded, in UTC."}
      - {name: replaced_at, data_type: timestamp, description: "When the next waiver of the same thing was loaded."}
      - {name: withdrawn_at, data_type: timestamp, description: "When its file was withdrawn."}
      - {name: load_id, data_type: string, description: "Its file, in dim_source_files."}
      - {name: source_file, data_type: string, description: "Its file."}
      - {name: source_row, data_type: bigint, description: "Its row in that file."}

  - name: fct_exception_groups
    description: "One row per likely cause: the differences of one party and metric that show the same cause, or else its exceptions of one check or metric and column. Unreported trades have a group for each desk."
    data_tests:
      - grain: {arguments: {columns: [group_id]}}
    columns:
      - {name: group_id, data_type: string, description: "The same in every build."}
      - {name: rank, data_type: integer, description: "1 for the greatest weight."}
      - {name: status, data_type: string, description: "OPEN if any exception is, else WAIVED if any is, else RESOLVED."}
      - {name: severity, data_type: string, description: "error or warning."}
      - {name: kind, data_type: string, description: "As in fct_exceptions."}
      - {name: rule_id, data_type: string, description: "A finding's rule, REPOSITORY for a rejection, or SUSPECT."}
      - {name: check_id, data_type: string, description: "The check of a finding or suspect value, or the rule that the repository cited."}
      - {name: metric_id, data_type: string, description: "The metric. Null for findings."}
      - {name: column_name, data_type: string, description: "The element at fault, where it is one."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: title_en, data_type: string, description: "The fault in a few words."}
      - {name: title_ja, data_type: string, description: "The same in Japanese."}
      - {name: exception_count, data_type: bigint, description: "Its exceptions, of any status."}
      - {name: open_count, data_type: bigint, description: "Those that are OPEN."}
      - {name: waived_count, data_type: bigint, description: "Those that are WAIVED."}
      - {name: resolved_count, data_type: bigint, description: "Those that are RESOLVED."}
      - {name: mended_count, data_type: bigint, description: "Of these, those that were mended."}
      - {name: side_count, data_type: bigint, description: "The trades that they are on."}
      - {name: report_count, data_type: bigint, description: "The reports or state rows that have the fault."}
      - {name: notional_base, data_type: "decimal(38,5)", description: "The notional of those trades, each once, in the base currency."}
      - {name: unknown_notional_count, data_type: bigint, description: "The trades that this sum leaves out."}
      - {name: opened_date, data_type: date, description: "The first day on which any showed."}
      - {name: last_resolved_date, data_type: date, description: "The last day on which one was resolved."}
      - {name: age_days, data_type: integer, description: "The age of the oldest that is not resolved."}
      - {name: waiver_expires_on, data_type: date, description: "The first day on which a waiver in force runs out."}
      - {name: shared_value, data_type: string, description: "The value that over half of them have."}
      - {name: shared_product, data_type: string, description: "The product that over half of them have."}
      - {name: shared_counterparty_2, data_type: string, description: "The counterparty that over half of them have."}
      - {name: owner, data_type: string, description: "The owner that over half of them have."}
      - {name: shared_source_file, data_type: string, description: "For findings and rejections, the file in which over half of them first showed."}
      - {name: shared_columns, data_type: string, description: "The firm's own columns on which over half of them agree, as name = value."}
      - {name: advice_en, data_type: string, description: "The message of one of its findings, the evidence on one of its suspect values, or a remedy."}
      - {name: advice_ja, data_type: string, description: "The same in Japanese."}
      - {name: example_exception_id, data_type: string, description: "One of them, unresolved if there is one."}
      - {name: weight, data_type: bigint, description: "The sum over its sides of a weight for size, age, severity and status. docs/exceptions.md has the formula."}
      - {name: cause, data_type: string, description: "The cause that all of them have, as in fct_exceptions."}
      - {name: factor, data_type: "decimal(25,12)", description: "The factor that all of them have."}

  - name: fct_exception_reports
    description: "One row per exception and report or state row that has its fault."
    data_tests:
      - grain: {arguments: {columns: [exception_id, report_id, trade_id]}}
    columns:
      - {name: exception_id, data_type: string, description: "The exception."}
      - {name: group_id, data_type: string, description: "Its group."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported."}
      - {name: trade_id, data_type: string, description: "The trade. Null if the fault is not on one."}
      - {name: report_id, data_type: string, description: "The report. For a difference or a metric's case, the one whose terms, valuation or margin it concerns."}
      - {name: from_date, data_type: date, description: "The first Tokyo day on which the fault showed on it."}
      - {name: reported_value, data_type: string, description: "The value at fault."}
      - {name: source_file, data_type: string, description: "The report's file."}
      - {name: source_row, data_type: bigint, description: "Its row or record there."}

  - name: fct_suspect_values
    description: "One row per side or portfolio and value that is valid but probably false, and that no report has replaced by the as-of date."
    data_tests:
      - grain: {arguments: {columns: [exception_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The trade. Null for a portfolio."}
      - {name: counterparty_1, data_type: string, description: "The reporting side. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: portfolio_id, data_type: string, description: "The portfolio. Null for a trade."}
      - {name: check_id, data_type: string, description: "The check, in fct_suspect_checks."}
      - {name: column_name, data_type: string, description: "The element that is suspected."}
      - {name: reported_value, data_type: string, description: "Its value. Where several days are suspected, that of the first."}
      - {name: likely_value, data_type: string, description: "What it probably should be. Null if the evidence does not say. Nothing is drafted from it."}
      - {name: cause, data_type: string, description: "As in fct_exceptions."}
      - {name: reason, data_type: string, description: "The evidence, in words."}
      - {name: reason_ja, data_type: string, description: "The same in Japanese."}
      - {name: report_id, data_type: string, description: "The report that has this value."}
      - {name: from_date, data_type: date, description: "The Tokyo day from which the value stands."}
      - {name: report_count, data_type: bigint, description: "The reports that have such a value and are not replaced, as one for each false day."}
      - {name: last_date, data_type: date, description: "The day of the last of them."}
      - {name: status, data_type: string, description: "OPEN or WAIVED."}
      - {name: exception_id, data_type: string, description: "Its exception."}
      - {name: group_id, data_type: string, description: "The exception's group."}

  - name: fct_suspect_checks
    description: "One row per check for suspect values and reporting party (null for all), with how many values it could and could not judge."
    data_tests:
      - grain: {arguments: {columns: [check_id, counterparty_1]}}
    columns:
      - {name: check_id, data_type: string, description: "The check."}
      - {name: counterparty_1, data_type: string, description: "The reporting party. Null for all of them together."}
      - {name: evidence, data_type: string, description: "What it judges by: terms, peers, rates, valuations, portfolio or upi."}
      - {name: name_en, data_type: string, description: "What it suspects."}
      - {name: name_ja, data_type: string, description: "The same in Japanese."}
      - {name: threshold, data_type: string, description: "The setting suspect.<check_id> in force."}
      - {name: status, data_type: string, description: "CHECKED, PARTLY_CHECKED, NOT_CHECKED, NOT_APPLICABLE if there is no such value, or OFF."}
      - {name: checked_count, data_type: bigint, description: "The values that it judged. A side's valuations count as one, and so do a portfolio's margins."}
      - {name: not_checked_count, data_type: bigint, description: "The values for which it lacked evidence."}
      - {name: suspect_count, data_type: bigint, description: "Its rows in fct_suspect_values."}
      - {name: not_checked_reason, data_type: string, description: "What it needs. Null if it lacked nothing."}
      - {name: not_checked_reason_ja, data_type: string, description: "The same in Japanese."}
