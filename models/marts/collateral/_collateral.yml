models:
  - name: dim_collateral_portfolios
    description: "One row per side, counterparty and pair of portfolio codes."
    data_tests:
      - grain: {arguments: {columns: [portfolio_id]}}
    columns:
      - {name: portfolio_id, data_type: string, description: "The portfolio: its parties and codes in one text."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: initial_margin_portfolio_code, data_type: string, description: "Element 62, Initial margin collateral portfolio code."}
      - {name: variation_margin_portfolio_code, data_type: string, description: "Element 63, Variation margin collateral portfolio code."}
      - {name: outstanding_trade_count, data_type: bigint, description: "Its trades at the as-of date."}
      - {name: latest_margin_date, data_type: date, description: "The day of its latest margin."}
      - {name: collateralisation_category, data_type: string, description: "The category in that margin."}

  - name: fct_collateral_exposures
    description: "One row per netting set and day on which it had trades or a margin report, in the base currency. A trade in no portfolio is a set of its own."
    data_tests:
      - grain: {arguments: {columns: [netting_set_id, exposure_date]}}
    columns:
      - {name: portfolio_id, data_type: string, description: "The set's portfolio. Of several that share a variation margin code, that of the last initial margin code. Null for a single trade."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: initial_margin_portfolio_code, data_type: string, description: "Element 62, Initial margin collateral portfolio code."}
      - {name: variation_margin_portfolio_code, data_type: string, description: "Element 63, Variation margin collateral portfolio code."}
      - {name: exposure_date, data_type: date, description: "The Tokyo day."}
      - {name: base_currency, data_type: string, description: "The currency that values are converted to."}
      - {name: trade_count, data_type: bigint, description: "Its outstanding trades."}
      - {name: unvalued_trade_count, data_type: bigint, description: "Those with no valuation so far, which the net value leaves out."}
      - {name: missing_rate_count, data_type: bigint, description: "Those whose valuation has no exchange rate. Any makes the net value null."}
      - {name: net_value, data_type: "decimal(38,5)", description: "The sum of its trades' latest valuations."}
      - {name: margin_date, data_type: date, description: "The day of its latest margin. Null if none was ever reported."}
      - {name: margin_held, data_type: "decimal(38,5)", description: "Variation margin collected and its share of initial margin, after haircut. Null if none was ever reported, or it is bad, not yet known or without a rate."}
      - {name: margin_posted, data_type: "decimal(38,5)", description: "Initial and variation margin posted, after haircut."}
      - {name: implied_haircut, data_type: "decimal(18,8)", description: "The share of the margin collected that the haircut takes."}
      - {name: uncollateralised_exposure, data_type: "decimal(38,5)", description: "Net value plus variation margin posted, less margin held, and at least 0."}
      - {name: netting_set_id, data_type: string, description: "The set: its parties and variation margin code, else its initial margin code, else its one trade."}
      - {name: trade_id, data_type: string, description: "The trade, when it is in no portfolio."}

  - name: fct_counterparty_exposures
    description: "One row per side, counterparty and day: the sum of their netting sets, in the base currency."
    data_tests:
      - grain: {arguments: {columns: [counterparty_1, counterparty_2, exposure_date]}}
    columns:
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported."}
      - {name: counterparty_2, data_type: string, description: "The other party. Null when it is missing or malformed."}
      - {name: exposure_date, data_type: date, description: "The Tokyo day."}
      - {name: base_currency, data_type: string, description: "The currency that values are converted to."}
      - {name: netting_set_count, data_type: bigint, description: "Their portfolios, and their trades in no portfolio."}
      - {name: trade_count, data_type: bigint, description: "Their outstanding trades."}
      - {name: unmargined_trade_count, data_type: bigint, description: "Those with no margin report so far, which count as holding none."}
      - {name: unvalued_trade_count, data_type: bigint, description: "Those with no valuation so far, which the sums leave out."}
      - {name: missing_rate_count, data_type: bigint, description: "Those whose valuation has no exchange rate. Any makes the net value and the exposure null."}
      - {name: unknown_margin_count, data_type: bigint, description: "Sets whose margin is bad, not yet known or without a rate. Any makes the margins and the exposure null."}
      - {name: net_value, data_type: "decimal(38,5)", description: "The sum of the trades' latest valuations. Null if none is valued."}
      - {name: margin_held, data_type: "decimal(38,5)", description: "Initial and variation margin collected, after haircut. Null if none was ever reported."}
      - {name: margin_posted, data_type: "decimal(38,5)", description: "Initial and variation margin posted, after haircut. Null if none was ever reported."}
      - {name: uncollateralised_exposure, data_type: "decimal(38,5)", description: "The sum over the sets, so a surplus in one does not cover another."}

  - name: fct_margins
    description: "One row per portfolio or single trade and Tokyo day, up to the as-of date."
    data_tests:
      - grain: {arguments: {columns: [counterparty_1, portfolio_id, trade_id, margin_date]}}
    columns:
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: portfolio_id, data_type: string, description: "The portfolio: its parties and codes in one text."}
      - {name: initial_margin_portfolio_code, data_type: string, description: "Element 62, Initial margin collateral portfolio code."}
      - {name: variation_margin_portfolio_code, data_type: string, description: "Element 63, Variation margin collateral portfolio code."}
      - {name: trade_id, data_type: string, description: "The trade, when margin is not held by portfolio."}
      - {name: margin_date, data_type: date, description: "The Tokyo date of the margin's event, else of its report."}
      - {name: report_id, data_type: string, description: "The report: its load id and row."}
      - {name: collateralisation_category, data_type: string, description: "Element 61, Collateralisation category."}
      # Generated elements: margin
      - {name: initial_margin_posted_pre_haircut, data_type: "decimal(30,5)", description: "Element 45, Initial margin posted by the reporting counterparty (pre-haircut) (報告主体の取引当事者が差し入れた当初証拠金(ヘアカット前)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: initial_margin_posted_post_haircut, data_type: "decimal(30,5)", description: "Element 46, Initial margin posted by the reporting counterparty (post-haircut) (報告主体の取引当事者が差し入れた当初証拠金(ヘアカット後)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: initial_margin_posted_currency, data_type: "string", description: "Element 47, Currency of initial margin posted (差し入れた当初証拠金の計上通貨): an ISO 4217 currency code."}
      - {name: initial_margin_collected_pre_haircut, data_type: "decimal(30,5)", description: "Element 48, Initial margin collected by the reporting counterparty (pre-haircut) (報告主体の取引当事者が徴求した当初証拠金(ヘアカット前)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: initial_margin_collected_post_haircut, data_type: "decimal(30,5)", description: "Element 49, Initial margin collected by the reporting counterparty (post-haircut) (報告主体の取引当事者が徴求した当初証拠金(ヘアカット後)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: initial_margin_collected_currency, data_type: "string", description: "Element 50, Currency of initial margin collected (徴求した当初証拠金の通貨): an ISO 4217 currency code."}
      - {name: variation_margin_posted_pre_haircut, data_type: "decimal(30,5)", description: "Element 51, Variation margin posted by the reporting counterparty (pre-haircut) (報告主体の取引当事者が差し入れた変動証拠金(ヘアカット前)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: variation_margin_posted_post_haircut, data_type: "decimal(30,5)", description: "Element 52, Variation margin posted by the reporting counterparty (post-haircut) (報告主体の取引当事者が差し入れた変動証拠金(ヘアカット後)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: variation_margin_posted_currency, data_type: "string", description: "Element 53, Currency of variation margin posted (差し入れた変動証拠金の通貨): an ISO 4217 currency code."}
      - {name: variation_margin_collected_pre_haircut, data_type: "decimal(30,5)", description: "Element 54, Variation margin collected by the reporting counterparty (pre-haircut) (報告主体の取引当事者が徴求した変動証拠金(ヘアカット前)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: variation_margin_collected_post_haircut, data_type: "decimal(30,5)", description: "Element 55, Variation margin collected by the reporting counterparty (post-haircut) (報告主体の取引当事者が徴求した変動証拠金(ヘアカット後)): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: variation_margin_collected_currency, data_type: "string", description: "Element 56, Currency of variation margin collected (徴求した変動証拠金の通貨): an ISO 4217 currency code."}
      - {name: excess_collateral_posted, data_type: "decimal(30,5)", description: "Element 57, Excess collateral posted by the reporting counterparty (差し入れた超過担保): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: excess_collateral_posted_currency, data_type: "string", description: "Element 58, Currency of excess collateral posted (差し入れた超過担保の通貨): an ISO 4217 currency code."}
      - {name: excess_collateral_collected, data_type: "decimal(30,5)", description: "Element 59, Excess collateral collected by the reporting counterparty (徴求した超過担保): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: excess_collateral_collected_currency, data_type: "string", description: "Element 60, Currency of excess collateral collected (徴求した超過担保の通貨): an ISO 4217 currency code."}
      # End of generated elements

  - name: fct_portfolio_trades
    description: "One row per unbroken run of days on which an outstanding side was in a portfolio."
    data_tests:
      - grain: {arguments: {columns: [portfolio_id, trade_id, from_date]}}
    columns:
      - {name: portfolio_id, data_type: string, description: "The portfolio: its parties and codes in one text."}
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: from_date, data_type: date, description: "The first Tokyo day."}
      - {name: to_date, data_type: date, description: "The day after the last. 9999-12-31 while it goes on."}

  - name: fct_valuations
    description: "One row per trade, side and Tokyo day, up to the as-of date. The latest valuation time wins, then the latest report."
    data_tests:
      - grain: {arguments: {columns: [trade_id, counterparty_1, valuation_date]}}
    columns:
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: valuation_date, data_type: date, description: "The Tokyo date of the valuation."}
      - {name: valuation_amount, data_type: "decimal(30,5)", description: "Element 39, Valuation amount (評価額): a number of up to 25 digits, 5 of them decimals."}
      - {name: valuation_currency, data_type: "string", description: "Element 40, Valuation currency (評価通貨): an ISO 4217 currency code."}
      - {name: valuation_base, data_type: "decimal(30,5)", description: "The amount in the base currency. Null when there is no rate."}
      - {name: base_currency, data_type: string, description: "The currency that values are converted to."}
      - {name: valuation_timestamp, data_type: "timestamp", description: "Element 41, Valuation timestamp (評価タイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: valuation_method, data_type: "string", description: "Element 42, Valuation method (評価方法): one of MTMA, MTMO, CCPV."}
      - {name: delta, data_type: "decimal(30,5)", description: "Element 43, Delta (デルタ): a number of up to 25 digits, 5 of them decimals."}
      - {name: report_id, data_type: string, description: "The report: its load id and row."}
