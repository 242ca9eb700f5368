models:
  - name: fct_jgb_fail_claims
    description: "One row per coupon or redemption that fell inside a fail. The deliverer owes it."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, netting_id, claim_type, payment_date]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade, for its gross lots. Null for a net."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: claim_type, data_type: string, description: "COUPON or REDEMPTION."}
      - {name: payment_date, data_type: date, description: "The day that the issuer paid."}
      - {name: claim_amount, data_type: "decimal(30,5)", description: "In yen, on the face that was late. Null for a linker, or with no coupon rate."}
      - {name: netting_id, data_type: string, description: "The net. Null for gross lots."}

  - name: fct_jgb_fails
    description: "One row per DVP trade whose gross lots were not delivered in time, wholly or in part, and per net whose balance was not."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, netting_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade. Null for a net, whose trades are in fct_jgb_netting_items."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face that was late, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The share of the cash that goes with that face, in yen. Negative for a net whose cash goes the same way as its bonds."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: end_date, data_type: date, description: "The day of the last part's settlement or of redemption, or the as-of date while it is open."}
      - {name: is_open, data_type: boolean, description: "Whether it is still failing."}
      - {name: fail_days, data_type: integer, description: "Calendar days from the due date up to, not including, the end date."}
      - {name: fail_charge, data_type: "decimal(30,5)", description: "The charge in yen, which the deliverer owes. Each part is charged for its own days, and the total is truncated once. 0 where charges are not agreed."}
      - {name: missing_reason, data_type: string, description: "Why the figure is null."}
      - {name: trade_face_amount, data_type: "decimal(30,5)", description: "The face of the whole trade, or of the net's balance."}
      - {name: netting_id, data_type: string, description: "The net. Null for gross lots."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: has_fail_charges, data_type: boolean, description: "Whether fail charges were agreed with the counterparty for its due date."}
      - {name: is_cutoff_fail, data_type: boolean, description: "Whether it has missed only the cut-off of its own day, and so has no day to charge."}

  - name: fct_jgb_findings
    description: "One row per rule broken by a line of a JSDA notice, a trade of ours or a part of one."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row, check_id, column_name]}}
    columns:
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: layout, data_type: string, description: "gensaki, repo, outright or netting; trades or settlements for our own files."}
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
      - {name: stage, data_type: string, description: "What the condition reads: field, execution_notice, netting_notice, trade or settlement."}
      - {name: condition, data_type: string, description: "The SQL predicate that is true when the check fails."}
      - {name: columns_read, data_type: string, description: "The check is silent when this field has a bad value."}
      - {name: message_en, data_type: string, description: "The finding's message. What stands in braces is filled in from the line."}
      - {name: message_ja, data_type: string, description: "The same in Japanese."}

  - name: fct_jgb_netting_breaks
    description: "One row per field or line that differs between a netting of ours and its match in their notice."
    data_tests:
      - grain: {arguments: {columns: [netting_id, line, trade_id, lot_number, source, column_name]}}
    columns:
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: line, data_type: string, description: "TOTAL or DETAIL."}
      - {name: trade_id, data_type: string, description: "Our trade, for a detail."}
      - {name: source, data_type: string, description: "The file and row of their line."}
      - {name: column_name, data_type: string, description: "The field, or line when only one side has the line. Accounts are compared on the totals, where something moves."}
      - {name: our_value, data_type: string, description: "Our value."}
      - {name: their_value, data_type: string, description: "The value in their notice."}
      - {name: lot_number, data_type: bigint, description: "The lot of our trade, for a detail."}

  - name: fct_jgb_netting_items
    description: "One row per trade to settle, or per way that its lots go: each netting set, and gross."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, netting_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face that goes this way, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "Its cash, in yen."}
      - {name: lot_exemption, data_type: string, description: "Why it need not be split into lots."}
      - {name: netting_id, data_type: string, description: "The netting set."}
      - {name: method, data_type: string, description: "PAIR_OFF, ONE_TO_ONE, AGGREGATE or, for a trade, GROSS."}
      - {name: gross_reason, data_type: string, description: "Why it is not netted."}
      - {name: lot_count, data_type: bigint, description: "The lots that go this way."}
      - {name: agreed_notice, data_type: string, description: "The file of the agreed netting notice that decided this. Null where the agreement's method did."}

  - name: fct_jgb_netting_reconciliation
    description: "One row per netting in our books or in a notice received, unless a later file replaced it."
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
      - {name: agreed_notice, data_type: string, description: "The file of the agreed netting notice that has it. Null where the agreement's method made it."}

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
    description: "One row per line of our netting notices: each netting's total, and a detail for each lot."
    data_tests:
      - grain: {arguments: {columns: [netting_id, trade_id, lot_number]}}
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
      - {name: lot_number, data_type: bigint, description: "The lot of a detail."}
      - {name: face_sign, data_type: integer, description: "1 when we deliver bonds, -1 when we receive them, else 0."}
      - {name: cash_sign, data_type: integer, description: "1 when we receive cash, -1 when we pay, else 0."}
      - {name: deadline, data_type: string, description: "The time agreed for settlement, or 0000. A total has the earliest of its details."}
      - {name: issue_name, data_type: string, description: "The issue's name, from jgb_issues or a notice received."}
      - {name: deliverer_bic, data_type: string, description: "The BIC of whoever delivers the bonds."}
      - {name: deliverer_code, data_type: string, description: "Its other code, or its fund."}
      - {name: deliverer_code_issuer, data_type: string, description: "What that code is: BA, SC, NR or FN."}
      - {name: deliverer_account_note, data_type: string, description: "Its account information."}
      - {name: deliverer_principal, data_type: string, description: "For whom it settles."}
      - {name: receiver_bic, data_type: string, description: "The BIC of whoever receives the bonds."}
      - {name: receiver_code, data_type: string, description: "Its other code, or its fund."}
      - {name: receiver_code_issuer, data_type: string, description: "What that code is: BA, SC, NR or FN."}
      - {name: receiver_account_note, data_type: string, description: "Its account information."}
      - {name: receiver_principal, data_type: string, description: "For whom it settles."}
      - {name: message, data_type: string, description: "The trade's message."}
      - {name: remarks, data_type: string, description: "The trade's remarks."}
      - {name: is_fund_unlisted, data_type: boolean, description: "Whether it is one of several funds, and has no accounts of its own in jgb_settlement_accounts."}

  - name: fct_jgb_notice_matches
    description: "One row per notified trade, and per trade of ours on a day for which its counterparty sent notices, unless we notified it."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, notice_trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: notice_trade_id, data_type: string, description: "The notice's line and leg; for lots under one number, the first."}
      - {name: trade_number, data_type: string, description: "The trade's number in the notice."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: status, data_type: string, description: "MATCHED, BREAK, NO_NOTICE or NO_TRADE. Trades match exactly, then by trade number, then with one field allowed to differ. Lines under one number or its branches may add up to one trade."}
      - {name: our_account, data_type: string, description: "Our account. Null where we have no such trade."}

  - name: fct_jgb_notice_trades
    description: "One row per leg of each execution-notice line, from our side. Cancelled and replaced lines are left out, and so are when-issued ones notified again."
    data_tests:
      - grain: {arguments: {columns: [notice_trade_id]}}
    columns:
      - {name: notice_trade_id, data_type: string, description: "The notice's line and leg; for lots under one number, the first."}
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: layout, data_type: string, description: "gensaki, repo or outright."}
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
      - {name: deadline, data_type: string, description: "The time agreed for settlement, as 1300."}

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
      - {name: lot_number, data_type: bigint, description: "Its position among the lots of the trade or the net, from 1."}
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
      - {name: metric_id, data_type: string, description: "The guideline's deadline, such as matched_in_time, or the settlement cycle, such as cycle_t1."}
      - {name: numerator, data_type: bigint, description: "Trades that meet it."}
      - {name: denominator, data_type: bigint, description: "Trades that it applies to, and that give the time."}
      - {name: rate, data_type: "decimal(18,8)", description: "Numerator over denominator, from 0 to 1."}

  - name: fct_jgb_warnings
    description: "One row per caution about the JGB book, which a build prints."
    data_tests:
      - grain: {arguments: {columns: [message]}}
    columns:
      - {name: message, data_type: string, description: "The caution."}

  - name: fct_jgb_execution_notice_lines
    description: "One row per line that our execution notices should have, sent or not: trades that have a type, unless the counterparty notified them first."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, trade_number]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade; for a repo, its start."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: layout, data_type: string, description: "gensaki, repo or outright."}
      - {name: dealer_code, data_type: string, description: "Our code in execution notices."}
      - {name: recipient_code, data_type: string, description: "Theirs."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: trade_number, data_type: string, description: "The trade's number. An outright trade has a line and a branch for each lot, if its price gives each lot's cash to the yen."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: start_date, data_type: date, description: "The day on which it settles, or starts."}
      - {name: end_date, data_type: date, description: "The day on which a repo ends."}
      - {name: side_code, data_type: string, description: "BUYI when the recipient receives the bonds at the start, else SELL."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: issue_name, data_type: string, description: "Its name, or its ISIN where no name is loaded."}
      - {name: tax_status, data_type: string, description: "For an outright trade, 1 when it is not taxable and 2 when it is."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: start_amount, data_type: "decimal(30,5)", description: "The cash at the start."}
      - {name: accrued_interest, data_type: "decimal(30,5)", description: "The interest accrued by then."}
      - {name: end_amount, data_type: "decimal(30,5)", description: "The cash at the end."}
      - {name: end_accrued_interest, data_type: "decimal(30,5)", description: "A gensaki's interest accrued by then."}
      - {name: base_amount, data_type: "decimal(30,5)", description: "A repo's cash before the collateral ratio."}
      - {name: interest, data_type: "decimal(30,5)", description: "The interest on a repo's cash."}
      - {name: fee, data_type: "decimal(30,5)", description: "A repo's lending fee."}
      - {name: price, data_type: "decimal(24,12)", description: "Per 100: clean for an outright trade, dirty for a gensaki."}
      - {name: end_price, data_type: "decimal(24,12)", description: "A gensaki's price at the end."}
      - {name: rate, data_type: "decimal(20,10)", description: "The trade's rate, in percent."}
      - {name: fee_rate, data_type: "decimal(20,10)", description: "A repo's lending fee rate, in percent."}
      - {name: collateral_percent, data_type: "decimal(20,10)", description: "A repo's collateral ratio."}
      - {name: trade_time, data_type: string, description: "The Tokyo time of the trade, or 0000."}
      - {name: start_deadline, data_type: string, description: "The time agreed for a repo's start, or 0000."}
      - {name: end_deadline, data_type: string, description: "The same for its end."}
      - {name: message, data_type: string, description: "The trade's message."}
      - {name: missing_reason, data_type: string, description: "Why it cannot be sent."}
      - {name: book_trade_number, data_type: string, description: "The trade's number in our book, with no branch added."}

  - name: fct_jgb_settlement_parts
    description: "One row per day on which some of a trade's gross lots or of a net's balance settled, and per part that has not, with whether it is a fail."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id, netting_id, settled_date, status]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade, for its gross lots."}
      - {name: netting_id, data_type: string, description: "The net."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: fund, data_type: string, description: "The trust bank's fund number."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: settled_date, data_type: date, description: "The day on which it settled. Null while no day is loaded."}
      - {name: is_open, data_type: boolean, description: "Whether it had neither settled nor been redeemed by the as-of date."}
      - {name: status, data_type: string, description: "IN_TIME (also while it is not yet late), FAIL, or late but no fail: RECEIVER_LACKED_CASH or LATE_FOP."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "Its share of the cash, in yen."}

  - name: fct_jgb_withdrawn_lines
    description: "One row per line of an execution notice, or netting of a netting notice, that was loaded and no longer counts."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row]}}
    columns:
      - {name: load_id, data_type: string, description: "The file, in dim_source_files."}
      - {name: source_file, data_type: string, description: "Its name."}
      - {name: source_row, data_type: bigint, description: "The row there. For a netting, its first."}
      - {name: layout, data_type: string, description: "gensaki, repo, outright or netting."}
      - {name: sender_code, data_type: string, description: "Who sent it."}
      - {name: reference, data_type: string, description: "The trade number, or the netting's reference."}
      - {name: notice_date, data_type: date, description: "The trade date, or for a netting the settlement date."}
      - {name: reason, data_type: string, description: "CANCELLED or REPLACED."}
      - {name: withdrawn_by, data_type: string, description: "The file that cancelled or replaced it."}

  - name: fct_jgb_cancelled_trades
    description: "One row per trade of ours that is marked is_cancelled. No other mart counts it."
    data_tests:
      - grain: {arguments: {columns: [our_account, trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "Our trade."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE: which way the bonds move for us."}
      - {name: trade_date, data_type: date, description: "The day of the trade."}
      - {name: settlement_date, data_type: date, description: "The day on which it is due."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "The cash, in yen."}
      - {name: source_file, data_type: string, description: "The file that cancelled it."}
      - {name: source_row, data_type: bigint, description: "The row there."}

  - name: fct_jgb_sent_lines
    description: "One row per line of a notice that Daicho had written before the build."
    data_tests:
      - grain: {arguments: {columns: [load_id, line_number]}}
    columns:
      - {name: load_id, data_type: string, description: "The file, in dim_source_files."}
      - {name: notice_file, data_type: string, description: "Its name."}
      - {name: line_number, data_type: bigint, description: "The line's SEQ."}
      - {name: written_at, data_type: timestamp, description: "When the file was written, in UTC."}
      - {name: layout, data_type: string, description: "gensaki, repo, outright or netting."}
      - {name: purpose, data_type: string, description: "NEW, CANCELLATION or CORRECTION."}
      - {name: notice_date, data_type: date, description: "The trade date, or for a netting notice the settlement date."}
      - {name: counterparty, data_type: string, description: "The counterparty."}
      - {name: our_account, data_type: string, description: "Our account."}
      - {name: trade_id, data_type: string, description: "Our trade; for a repo, its start. Null for the total of a netting."}
      - {name: netting_id, data_type: string, description: "The net."}
      - {name: trade_number, data_type: string, description: "The number that an execution notice gave it. A correction has a new one."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face, in yen."}
      - {name: cash_amount, data_type: "decimal(30,5)", description: "The cash, in yen; for a repo, at its start."}
