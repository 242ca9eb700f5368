models:
  - name: fct_jgb_fail_claims
    description: "One row per coupon or redemption that fell inside a fail. The deliverer owes it."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, claim_type, payment_date]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: claim_type, data_type: string, description: "COUPON or REDEMPTION."}
      - {name: payment_date, data_type: date, description: "The day that the issuer paid."}
      - {name: claim_amount, data_type: "decimal(30,5)", description: "In yen. Null for a linker, or with no coupon rate."}

  - name: fct_jgb_fail_totals
    description: "One row per counterparty and month in which fails ended. Open ones count in the as-of month."
    data_tests:
      - grain: {arguments: {columns: [counterparty, fail_month]}}
    columns:
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: fail_month, data_type: date, description: "The month's first day."}
      - {name: fail_count, data_type: bigint, description: "Its fails."}
      - {name: open_count, data_type: bigint, description: "Those still open."}
      - {name: charges_receivable, data_type: "decimal(38,5)", description: "Charges that they owe us. Null if one lacks a rate."}
      - {name: charges_payable, data_type: "decimal(38,5)", description: "Charges that we owe them. Null if one lacks a rate."}
      - {name: net_receivable, data_type: "decimal(38,5)", description: "The first less the second."}

  - name: fct_jgb_fails
    description: "One row per DVP trade not settled on its date."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: end_date, data_type: date, description: "The day of settlement or redemption, or the as-of date while it is open."}
      - {name: is_open, data_type: boolean, description: "Whether it is still failing."}
      - {name: fail_days, data_type: integer, description: "Calendar days from the due date up to, not including, the end date."}
      - {name: fail_charge, data_type: "decimal(30,5)", description: "The charge in yen, which the deliverer owes."}
      - {name: missing_reason, data_type: string, description: "Why the figure is null."}

  - name: fct_jgb_findings
    description: "One row per rule broken by a line of a JSDA notice or by a trade of ours."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row, check_id, column_name]}}
    columns:
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: layout, data_type: string, description: "gensaki, repo, outright or netting; trades for our own file."}
      - {name: rule_id, data_type: string, description: "The kind of fault."}
      - {name: column_name, data_type: string, description: "The field."}
      - {name: reported_value, data_type: string, description: "Its value. Null when it is missing."}
      - {name: message, data_type: string, description: "What is wrong."}
      - {name: field_number, data_type: integer, description: "The field's position in its layout."}
      - {name: check_id, data_type: string, description: "The condition that failed, listed in dim_jgb_checks."}
      - {name: message_ja, data_type: string, description: "The message in Japanese."}
      - {name: load_id, data_type: string, description: "The loaded file: the start of its SHA-256."}

  - name: dim_jgb_checks
    description: "One row per condition that can give a finding on a JSDA notice or a trade of ours."
    data_tests:
      - grain: {arguments: {columns: [check_id]}}
    columns:
      - {name: check_id, data_type: string, description: "The check. Its id is never changed or used again."}
      - {name: rule_id, data_type: string, description: "The kind of fault."}
      - {name: column_name, data_type: string, description: "The field that its finding is put on. Null for the checks of every field."}
      - {name: authority, data_type: string, description: "Who sets it: JSDA or project."}
      - {name: citation, data_type: string, description: "Where."}
      - {name: stage, data_type: string, description: "What the condition reads: field, execution_notice, netting_notice or trade."}
      - {name: condition, data_type: string, description: "The SQL predicate that is true when the check fails."}
      - {name: columns_read, data_type: string, description: "The check is silent when this field has a bad value."}
      - {name: message_en, data_type: string, description: "The finding's message. What stands in braces is filled in from the line."}
      - {name: message_ja, data_type: string, description: "The same in Japanese."}

  - name: fct_jgb_netting_breaks
    description: "One row per field or line that differs between a netting of ours and its match in their notice."
    data_tests:
      - grain: {arguments: {columns: [netting_id, line, trade_id, source, column_name]}}
    columns:
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: line, data_type: string, description: "TOTAL or DETAIL."}
      - {name: trade_id, data_type: string, description: "Our trade, for a detail."}
      - {name: source, data_type: string, description: "The file and row of their line."}
      - {name: column_name, data_type: string, description: "The field, or line when only one side has the line."}
      - {name: our_value, data_type: string, description: "Our value."}
      - {name: their_value, data_type: string, description: "The value in their notice."}

  - name: fct_jgb_netting_items
    description: "One row per trade to settle."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}
      - {name: lot_exemption, data_type: string, description: "Why it need not be split into lots."}
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: method, data_type: string, description: "PAIR_OFF, ONE_TO_ONE, AGGREGATE or, for a trade, GROSS."}
      - {name: gross_reason, data_type: string, description: "Why it is not netted."}

  - name: fct_jgb_netting_reconciliation
    description: "One row per netting in our books or in a notice received."
    data_tests:
      - grain: {arguments: {columns: [netting_id, their_load_id, their_reference]}}
    columns:
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: their_reference, data_type: string, description: "Its reference in their notice."}
      - {name: our_code, data_type: string, description: "Our BOJ-NET code."}
      - {name: their_code, data_type: string, description: "Theirs."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: status, data_type: string, description: "AGREED, BREAK, ONLY_OURS, ONLY_THEIRS, or NO_NOTICE when they sent none for the day."}
      - {name: their_load_id, data_type: string, description: "The loaded file of their notice, in dim_source_files."}

  - name: fct_jgb_netting_savings
    description: "One row per counterparty and settlement date: what netting saves."
    data_tests:
      - grain: {arguments: {columns: [counterparty, settlement_date]}}
    columns:
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: trade_count, data_type: bigint, description: "Its trades."}
      - {name: gross_instructions, data_type: bigint, description: "Instructions with no netting, in lots."}
      - {name: instructions_saved, data_type: bigint, description: "How many fewer there are."}
      - {name: gross_face, data_type: "decimal(38,5)", description: "Face that would move, both ways."}
      - {name: face_saved, data_type: "decimal(38,5)", description: "How much less does."}
      - {name: gross_cash, data_type: "decimal(38,5)", description: "Cash that would move, both ways."}
      - {name: cash_saved, data_type: "decimal(38,5)", description: "How much less does."}

  - name: fct_jgb_nettings
    description: "One row per netting set. Gross trades have none."
    data_tests:
      - grain: {arguments: {columns: [netting_id]}}
    columns:
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: method, data_type: string, description: "PAIR_OFF, ONE_TO_ONE, AGGREGATE or, for a trade, GROSS."}
      - {name: trade_count, data_type: bigint, description: "Its trades."}
      - {name: net_face_amount, data_type: "decimal(30,5)", description: "Positive when we deliver."}
      - {name: net_cash_amount, data_type: "decimal(30,5)", description: "Positive when we receive."}
      - {name: is_lot_exempt, data_type: boolean, description: "Whether it is exempt from the limit on face."}
      - {name: their_settlement_type, data_type: integer, description: "JSDA's type, 1 to 9, from the counterparty's side."}

  - name: fct_jgb_notice_breaks
    description: "One row per field that differs between our trade and its execution notice."
    data_tests:
      - grain: {arguments: {columns: [notice_trade_id, column_name]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: notice_trade_id, data_type: string, description: "The notice's line and leg; for lots under one number, the first."}
      - {name: trade_number, data_type: string, description: "The trade's number in the notice."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: column_name, data_type: string, description: "The field."}
      - {name: our_value, data_type: string, description: "Our value."}
      - {name: their_value, data_type: string, description: "The value in their notice."}

  - name: fct_jgb_notice_lines
    description: "One row per line of our netting notices: each netting's total, and its details."
    data_tests:
      - grain: {arguments: {columns: [netting_id, trade_id]}}
    columns:
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: line_type, data_type: string, description: "1 for the total, 2 for a detail."}
      - {name: trade_id, data_type: string, description: "The trade of a detail."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: settlement_type, data_type: integer, description: "JSDA's type from the recipient's side."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: cash_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}
      - {name: sender_code, data_type: string, description: "Our BOJ-NET code."}
      - {name: recipient_code, data_type: string, description: "Theirs."}
      - {name: sender_cash_account, data_type: string, description: "Our cash account."}
      - {name: sender_jgb_account, data_type: string, description: "Our JGB account."}
      - {name: recipient_cash_account, data_type: string, description: "Their cash account."}
      - {name: recipient_jgb_account, data_type: string, description: "Their JGB account."}

  - name: fct_jgb_notice_matches
    description: "One row per notified trade, and per trade of ours on a day for which its counterparty sent notices."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, notice_trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: notice_trade_id, data_type: string, description: "The notice's line and leg; for lots under one number, the first."}
      - {name: trade_number, data_type: string, description: "The trade's number in the notice."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: status, data_type: string, description: "MATCHED, BREAK, NO_NOTICE or NO_TRADE."}
      - {name: our_account, data_type: string, description: "Our account. Null where we have no such trade."}

  - name: fct_jgb_notice_trades
    description: "One row per leg of each execution-notice line that was not cancelled, from our side."
    data_tests:
      - grain: {arguments: {columns: [notice_trade_id]}}
    columns:
      - {name: notice_trade_id, data_type: string, description: "The notice's line and leg; for lots under one number, the first."}
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: layout, data_type: string, description: "gensaki, repo, outright or netting; trades for our own file."}
      - {name: leg, data_type: string, description: "OUTRIGHT, START or END."}
      - {name: trade_number, data_type: string, description: "The trade's number in the notice."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}

  - name: fct_jgb_settlement_lots
    description: "One row per instruction, of at most 5bn face unless exempt. A netting of cash alone has one with no face."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, netting_id, lot_number]}}
    columns:
      - {name: trade_id, data_type: string, description: "The trade, when it settles gross."}
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: lot_number, data_type: bigint, description: "Its position among the lots, from 1."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: cash_side, data_type: string, description: "PAY or RECEIVE: which way the cash moves for us."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}
      - {name: is_lot_exempt, data_type: boolean, description: "Whether it is exempt from the limit on face."}

  - name: fct_jgb_timeliness
    description: "One row per settlement date, counterparty and metric of timeliness or settlement cycle."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, counterparty, metric_id]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: metric_id, data_type: string, description: "The metric."}
      - {name: numerator, data_type: bigint, description: "Trades that meet it."}
      - {name: denominator, data_type: bigint, description: "Trades that it applies to, and that give the time."}
      - {name: rate, data_type: "decimal(18,8)", description: "Numerator over denominator, from 0 to 1."}

  - name: fct_jgb_warnings
    description: "One row per caution about the JGB book, which a build prints."
    data_tests:
      - grain: {arguments: {columns: [message]}}
    columns:
      - {name: message, data_type: string, description: "The caution."}
