models:
  - name: fct_book_reconciliation
    description: "One row per book date, side and trade that is in the book extract or outstanding in the reports."
    data_tests:
      - grain: {arguments: {columns: [book_date, counterparty_1, trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The UTI, or else the book's reference for the trade or the report's proprietary identifier."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: book_date, data_type: date, description: "The day of the extract."}
      - {name: status, data_type: string, description: "MATCHED, DIFFERENT, UNREPORTED, OVER_REPORTED, NOT_REPORTABLE, or PENDING while the report is not yet due. A wrong or missing valuation makes it DIFFERENT."}
      - {name: differences, data_type: string, description: "Each field that differs, with both values."}
      - {name: report_id, data_type: string, description: "The report that carried the terms."}
      - {name: scope_reason, data_type: string, description: "Why the firm need not report it. A trade that was reported all the same is compared as usual."}
      - {name: terms_status, data_type: string, description: "The status without the valuation and the collateralisation category."}
      - {name: valuation_status, data_type: string, description: "MATCHED, DIFFERENT, UNREPORTED, PENDING, or NOT_REPORTABLE if none is due that day. Null unless the book values a reported trade."}
      - {name: book_name, data_type: string, description: "The book whose extract has it."}
      - {name: trade_reference, data_type: string, description: "The firm's own number for the trade."}
      - {name: suggested_trade_id, data_type: string, description: "For an unreported trade with no UTI, the over-reported side that is most like it. For that side, the trade."}

  - name: fct_ledger_reconciliation
    description: "One row per ledger date, side and portfolio or trade that is in the collateral ledger or has a reported margin that day."
    data_tests:
      - grain: {arguments: {columns: [ledger_date, counterparty_1, subject, portfolio_id]}}
    columns:
      - {name: ledger_date, data_type: date, description: "The day of the ledger."}
      - {name: counterparty_1, data_type: string, description: "The reporting side."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: portfolio_id, data_type: string, description: "The portfolio as reported, or else as the ledger gives it. Null for a single trade."}
      - {name: initial_margin_portfolio_code, data_type: string, description: "Its code for initial margin."}
      - {name: variation_margin_portfolio_code, data_type: string, description: "Its code for variation margin."}
      - {name: trade_id, data_type: string, description: "The trade, if the margin is for one trade."}
      - {name: subject, data_type: string, description: "The portfolio or trade as the ledger gives it, and as fct_exceptions names it."}
      - {name: status, data_type: string, description: "MATCHED, DIFFERENT, UNREPORTED, OVER_REPORTED, NOT_REPORTABLE, or PENDING while the report is not yet due."}
      - {name: differences, data_type: string, description: "Each field that differs, with both values."}
      - {name: report_id, data_type: string, description: "The margin report of that day."}
      - {name: scope_reason, data_type: string, description: "Why no margin report is due."}

  - name: fct_margin_reconciliation
    description: "One row per side, counterparty and day on which the side reported margin."
    data_tests:
      - grain: {arguments: {columns: [counterparty_1, counterparty_2, margin_date]}}
    columns:
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: margin_date, data_type: date, description: "The Tokyo date of the margin's event, else of its report."}
      - {name: status, data_type: string, description: "RECONCILED, BREAK, SINGLE_SIDED, PENDING while the counterparty's is not yet due, or NOT_CHECKED for want of an amount or a rate."}
      - {name: differences, data_type: string, description: "The elements that do not mirror the counterparty's."}
      - {name: first_seen_date, data_type: date, description: "The first day of the unbroken run of this break."}
      - {name: our_category, data_type: string, description: "Our categories."}
      - {name: their_category, data_type: string, description: "Theirs."}
      - {name: our_initial_margin_posted, data_type: "decimal(38,5)", description: "Our total before haircut, in the base currency."}
      - {name: their_initial_margin_collected, data_type: "decimal(38,5)", description: "The counterparty's total before haircut, in the base currency."}
      - {name: our_initial_margin_collected, data_type: "decimal(38,5)", description: "Our total before haircut, in the base currency."}
      - {name: their_initial_margin_posted, data_type: "decimal(38,5)", description: "The counterparty's total before haircut, in the base currency."}
      - {name: our_variation_margin_posted, data_type: "decimal(38,5)", description: "Our total before haircut, in the base currency."}
      - {name: their_variation_margin_collected, data_type: "decimal(38,5)", description: "The counterparty's total before haircut, in the base currency."}
      - {name: our_variation_margin_collected, data_type: "decimal(38,5)", description: "Our total before haircut, in the base currency."}
      - {name: their_variation_margin_posted, data_type: "decimal(38,5)", description: "The counterparty's total before haircut, in the base currency."}
      - {name: base_currency, data_type: string, description: "The currency that values are converted to."}

  - name: fct_pairing_suggestions
    description: "One row per unpaired or pending side and likely partner."
    data_tests:
      - grain: {arguments: {columns: [trade_id, counterparty_1, suggested_trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: suggested_trade_id, data_type: string, description: "The partner's identifier."}
      - {name: suggested_counterparty_1, data_type: string, description: "Who reported it."}
      - {name: reason, data_type: string, description: "Why it is likely."}

  - name: fct_reconciliation
    description: "One row per outstanding trade and side."
    data_tests:
      - grain: {arguments: {columns: [trade_id, counterparty_1]}}
    columns:
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: pairing_status, data_type: string, description: "PAIRED, UNPAIRED, PENDING or SINGLE_SIDED."}
      - {name: terms_status, data_type: string, description: "RECONCILED or BREAK. Null unless paired."}
      - {name: valuation_status, data_type: string, description: "RECONCILED, BREAK, PENDING while the first pair is not yet due, or NOT_CHECKED for want of an exchange rate. Null unless paired."}
      - {name: single_sided_reason, data_type: string, description: "Why no other side is expected."}
      - {name: unpaired_since, data_type: date, description: "The first day of its run as UNPAIRED."}
      - {name: report_id, data_type: string, description: "The report that carried our terms."}
      - {name: their_report_id, data_type: string, description: "The report that carried theirs."}

  - name: fct_reconciliation_breaks
    description: "One row per paired side and field that differs at the as-of date."
    data_tests:
      - grain: {arguments: {columns: [trade_id, counterparty_1, column_name]}}
    columns:
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: column_name, data_type: string, description: "The field, under our numbering of the legs."}
      - {name: our_value, data_type: string, description: "Our value. Null when we report none."}
      - {name: their_value, data_type: string, description: "Theirs, from the leg of opposite direction."}
      - {name: first_seen_date, data_type: date, description: "The first day of the unbroken run of this break."}
      - {name: age_days, data_type: integer, description: "Calendar days since then."}
