models:
  - name: dim_elements
    description: "One row per column of the 138 data elements."
    data_tests:
      - grain: {arguments: {columns: [column_name]}}
    columns:
      - {name: element_number, data_type: integer, description: "The element's number in the guideline, 1 to 138."}
      - {name: column_name, data_type: string, description: "The element's column."}
      - {name: name_en, data_type: string, description: "The English name."}
      - {name: name_ja, data_type: string, description: "The Japanese name."}
      - {name: repeats, data_type: boolean, description: "Whether it holds a list of values."}
      - {name: format, data_type: string, description: "The format in seeds/catalogue/formats.csv."}
      - {name: expected_value, data_type: string, description: "The allowable values in words."}
      - {name: is_code_list, data_type: boolean, description: "Whether the values come from a list."}
      - {name: codes, data_type: string, description: "That list."}
      - {name: mandatory_for, data_type: string, description: "The actions that always need it."}
      - {name: in_force_from, data_type: date, description: "The first day on which it is reported."}
      - {name: is_in_dtcc, data_type: boolean, description: "Whether DTCC's public feed carries it."}
      - {name: expected_value_ja, data_type: string, description: "The allowable values in Japanese."}

  - name: dim_checks
    description: "One row per condition that can give a finding on a report."
    data_tests:
      - grain: {arguments: {columns: [check_id]}}
    columns:
      - {name: check_id, data_type: string, description: "The check. Its id is never changed or used again."}
      - {name: rule_id, data_type: string, description: "The rule that it belongs to, listed in dim_rules."}
      - {name: column_name, data_type: string, description: "The element that its finding is put on. Null for the structure of an XML record."}
      - {name: severity, data_type: string, description: "error or warning."}
      - {name: authority, data_type: string, description: "Who sets it: JFSA, TR (repository practice), EMIR (borrowed) or project."}
      - {name: citation, data_type: string, description: "Where: the guideline's annex, or the number of DTCC's rule."}
      - {name: stage, data_type: string, description: "What the condition reads: a bad value, the report, its history, or other uses of its UTI."}
      - {name: actions, data_type: string, description: "The actions that it applies to. Null for all."}
      - {name: condition, data_type: string, description: "The SQL predicate that is true when the check fails."}
      - {name: columns_read, data_type: string, description: "The elements that it reads. A report check is silent when one of them has a bad value."}
      - {name: applies_to_dtcc, data_type: boolean, description: "Whether DTCC's public rows are held to it."}
      - {name: message_en, data_type: string, description: "The finding's message. What stands in braces is filled in from the report."}
      - {name: message_ja, data_type: string, description: "The same in Japanese."}
      - {name: applies_to_states, data_type: boolean, description: "Whether the rows of a repository's state are held to it."}

  - name: dim_rules
    description: "One row per validation rule."
    data_tests:
      - grain: {arguments: {columns: [rule_id]}}
    columns:
      - {name: rule_id, data_type: string, description: "The rule, listed in dim_rules."}
      - {name: authority, data_type: string, description: "Who sets the rule: JFSA, TR (repository practice), EMIR (borrowed) or project."}
      - {name: severity, data_type: string, description: "error or warning."}
      - {name: applies_to_dtcc, data_type: boolean, description: "Whether DTCC's public rows are held to it."}
      - {name: description, data_type: string, description: "What the rule requires."}
      - {name: description_ja, data_type: string, description: "What the rule requires, in Japanese."}

  - name: dim_source_files
    description: "One row per file loaded or withdrawn."
    data_tests:
      - grain: {arguments: {columns: [load_id, withdrawn_at]}}
    columns:
      - {name: load_id, data_type: string, description: "The loaded file: the start of its SHA-256."}
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: archive_file, data_type: string, description: "The zip or gzip file that it came in."}
      - {name: kind, data_type: string, description: "The kind of input."}
      - {name: source_format, data_type: string, description: "csv, xlsx, dtcc, an ISO 20022 message version and so on."}
      - {name: sha256, data_type: string, description: "The hash of the file's content."}
      - {name: rows_read, data_type: bigint, description: "Rows read, unreadable ones included and blank ones not."}
      - {name: rows_unreadable, data_type: bigint, description: "Rows that could not be split into fields."}
      - {name: values_normalised, data_type: bigint, description: "Cells whose spelling was normalised. Raw keeps the originals."}
      - {name: notes, data_type: string, description: "What the loader remarked on."}
      - {name: loaded_at, data_type: timestamp, description: "When it was loaded, in UTC."}
      - {name: withdrawn_at, data_type: timestamp, description: "When it was withdrawn, in UTC. Null while it counts."}

  - name: fct_findings
    description: "One row per check failed by a report, on the element at fault."
    data_tests:
      - grain: {arguments: {columns: [report_id, check_id]}}
    columns:
      - {name: report_id, data_type: string, description: "The report: its load id and row."}
      - {name: rule_id, data_type: string, description: "The rule, listed in dim_rules."}
      - {name: severity, data_type: string, description: "error or warning."}
      - {name: authority, data_type: string, description: "Who sets the rule: JFSA, TR (repository practice), EMIR (borrowed) or project."}
      - {name: element_number, data_type: integer, description: "The element's number in the guideline, 1 to 138."}
      - {name: column_name, data_type: string, description: "The element's column."}
      - {name: reported_value, data_type: string, description: "The value at fault. Null when it is missing."}
      - {name: message, data_type: string, description: "What is wrong and what to do."}
      - {name: check_id, data_type: string, description: "The condition that the report failed, listed in dim_checks."}
      - {name: message_ja, data_type: string, description: "The message in Japanese."}

  - name: fct_reports
    description: "One row per report or row of a state read, whatever the as-of date. A bad value is null here and is kept in fct_findings."
    data_tests:
      - grain: {arguments: {columns: [report_id]}}
    columns:
      - {name: report_id, data_type: string, description: "The report: its load id and row."}
      - {name: load_id, data_type: string, description: "The loaded file: the start of its SHA-256."}
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: trade_id, data_type: string, description: "The UTI as reported, else the proprietary identifier. For DTCC, the identifier that ends the chain."}
      - {name: reporting_party, data_type: string, description: "Counterparty 1 as reported, even when malformed. With trade_id it is the key of the trade."}
      - {name: disposition, data_type: string, description: "ACCEPTED, REJECTED or DUPLICATE."}
      - {name: status_before, data_type: string, description: "The state of the trade that the report was judged against."}
      - {name: error_count, data_type: bigint, description: "Its findings of severity error."}
      - {name: warning_count, data_type: bigint, description: "Its findings of severity warning."}
      - {name: report_date, data_type: date, description: "The Tokyo date of the reporting timestamp, or of the event where there is none."}
      - {name: deadline_date, data_type: date, description: "The Tokyo day by whose end it was due."}
      - {name: is_late, data_type: boolean, description: "Whether it missed that day. Null when a time is unknown, as for every DTCC row."}
      - {name: is_known, data_type: boolean, description: "Whether it was made by the known-at time. Only these reach the other marts."}
      - {name: sequence_number, data_type: bigint, description: "Reports are judged in this order, then trade actions before valuations and margins, then by file and row."}
      - {name: is_dtcc, data_type: boolean, description: "Whether it comes from DTCC's public feed."}
      - {name: dissemination_id, data_type: bigint, description: "DTCC's number for the message."}
      - {name: original_dissemination_id, data_type: bigint, description: "The DTCC message that it follows."}
      - {name: is_notional_capped, data_type: boolean, description: "Whether DTCC capped the notional, so that the true amount is at least this."}
      # Generated elements: all
      - {name: effective_date, data_type: "date", description: "Element 1, Effective date (発効日): a calendar date, YYYY-MM-DD."}
      - {name: expiration_date, data_type: "date", description: "Element 2, Expiration date (満期日): a calendar date, YYYY-MM-DD."}
      - {name: early_termination_date, data_type: "date", description: "Element 3, Early termination date (中途解約日): a calendar date, YYYY-MM-DD."}
      - {name: reporting_timestamp, data_type: "timestamp", description: "Element 4, Reporting timestamp (報告タイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: execution_timestamp, data_type: "timestamp", description: "Element 5, Execution timestamp (執行タイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: entity_responsible_for_reporting, data_type: "string", description: "Element 6, Entity responsible for reporting (報告義務者): a 20-character LEI."}
      - {name: counterparty_1, data_type: "string", description: "Element 7, Counterparty 1 (reporting counterparty) (取引当事者1(報告主体)): a 20-character LEI."}
      - {name: counterparty_2, data_type: "string", description: "Element 8, Counterparty 2 (取引当事者2): an LEI, or a provisional identifier of up to 72 letters and digits."}
      - {name: counterparty_2_identifier_type, data_type: "boolean", description: "Element 9, Counterparty 2 identifier type (取引当事者2識別子タイプ(LEIか否か)): True or False."}
      - {name: direction_1, data_type: "string", description: "Element 10, Direction 1(Buyer/Seller) (取引の方向1(買主/売主)): one of BYER, SLLR."}
      - {name: direction_2_leg1, data_type: "string", description: "Element 11, Direction 2 (Payer/Receiver) (取引の方向2(支払人/受取人)): one of MAKE, TAKE."}
      - {name: direction_2_leg2, data_type: "string", description: "Element 11, Direction 2 (Payer/Receiver) (取引の方向2(支払人/受取人)): one of MAKE, TAKE."}
      - {name: submitter_identifier, data_type: "string", description: "Element 12, Submitter identifier (送信者識別子): a 20-character LEI."}
      - {name: new_sdr_identifier, data_type: "string", description: "Element 13, New SDR identifier (新しいSDR識別子): a 20-character LEI."}
      - {name: original_swap_sdr_identifier, data_type: "string", description: "Element 14, Original swap SDR identifier (元のスワップSDR識別子): a 20-character LEI."}
      - {name: cleared, data_type: "string", description: "Element 15, Cleared (清算済み): one of Y, N, I."}
      - {name: central_counterparty, data_type: "string", description: "Element 16, Central counterparty (清算機関): a 20-character LEI."}
      - {name: clearing_member, data_type: "string", description: "Element 17, Clearing member (清算会員): a 20-character LEI."}
      - {name: platform_identifier, data_type: "string", description: "Element 18, Platform identifier (プラットフォーム識別子): a 4-character MIC, or XOFF, XXXX or BILT."}
      - {name: confirmed, data_type: "string", description: "Element 19, Confirmed (コンファメーションの有無): one of NCNF, ECNF, YCNF."}
      - {name: final_contractual_settlement_date, data_type: "date", description: "Element 20, Final contractual settlement date (最終契約決済日): a calendar date, YYYY-MM-DD."}
      - {name: settlement_currency_leg1, data_type: "string", description: "Element 21, Settlement currency (決済通貨): an ISO 4217 currency code."}
      - {name: settlement_currency_leg2, data_type: "string", description: "Element 21, Settlement currency (決済通貨): an ISO 4217 currency code."}
      - {name: clearing_account_origin, data_type: "string", description: "Element 22, Clearing account origin (清算口座元): one of HOUS, CLIE."}
      - {name: original_swap_uti, data_type: "string", description: "Element 23, Original swap UTI (オリジナルスワップUTI): an LEI followed by up to 32 capital letters and digits."}
      - {name: clearing_receipt_timestamp, data_type: "timestamp", description: "Element 24, Clearing receipt timestamp (清算受領タイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: uti, data_type: "string", description: "Element 25, Unique transaction identifier (UTI) (固有取引識別子(UTI)): an LEI followed by up to 32 capital letters and digits."}
      - {name: prior_uti, data_type: "string", description: "Element 26, Prior UTI (for one-to-one and one-to-many relations between transactions) (過去のUTI(取引間が1対1および1対多の関係)): a UTI, or a provisional or older identifier of up to 52 characters."}
      - {name: fixed_rate_day_count_convention_leg1, data_type: "string", description: "Element 27, Day count convention (日数計算コンベンション): one of A001 to A020, or NARR."}
      - {name: fixed_rate_day_count_convention_leg2, data_type: "string", description: "Element 27, Day count convention (日数計算コンベンション): one of A001 to A020, or NARR."}
      - {name: floating_rate_day_count_convention_leg1, data_type: "string", description: "Element 27, Day count convention (日数計算コンベンション): one of A001 to A020, or NARR."}
      - {name: floating_rate_day_count_convention_leg2, data_type: "string", description: "Element 27, Day count convention (日数計算コンベンション): one of A001 to A020, or NARR."}
      - {name: fixed_rate_payment_frequency_period_leg1, data_type: "string", description: "Element 28, Payment frequency period (支払頻度): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: fixed_rate_payment_frequency_period_leg2, data_type: "string", description: "Element 28, Payment frequency period (支払頻度): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_payment_frequency_period_leg1, data_type: "string", description: "Element 28, Payment frequency period (支払頻度): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_payment_frequency_period_leg2, data_type: "string", description: "Element 28, Payment frequency period (支払頻度): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: fixed_rate_payment_frequency_period_multiplier_leg1, data_type: "integer", description: "Element 29, Payment frequency period multiplier (支払頻度乗数): a whole number from 0 to 999."}
      - {name: fixed_rate_payment_frequency_period_multiplier_leg2, data_type: "integer", description: "Element 29, Payment frequency period multiplier (支払頻度乗数): a whole number from 0 to 999."}
      - {name: floating_rate_payment_frequency_period_multiplier_leg1, data_type: "integer", description: "Element 29, Payment frequency period multiplier (支払頻度乗数): a whole number from 0 to 999."}
      - {name: floating_rate_payment_frequency_period_multiplier_leg2, data_type: "integer", description: "Element 29, Payment frequency period multiplier (支払頻度乗数): a whole number from 0 to 999."}
      - {name: fixing_date_leg1, data_type: "timestamp", description: "Element 30, Fixing date (確定日): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: fixing_date_leg2, data_type: "timestamp", description: "Element 30, Fixing date (確定日): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: floating_rate_reset_frequency_period_leg1, data_type: "string", description: "Element 31, Floating rate reset frequency period (変動金利のリセット頻度周期): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_reset_frequency_period_leg2, data_type: "string", description: "Element 31, Floating rate reset frequency period (変動金利のリセット頻度周期): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_reset_frequency_period_multiplier_leg1, data_type: "integer", description: "Element 32, Floating rate reset frequency period multiplier (変動金利のリセット頻度周期乗数): a whole number from 0 to 999."}
      - {name: floating_rate_reset_frequency_period_multiplier_leg2, data_type: "integer", description: "Element 32, Floating rate reset frequency period multiplier (変動金利のリセット頻度周期乗数): a whole number from 0 to 999."}
      - {name: other_payment_amount, data_type: "decimal(30,5)[]", description: "Element 33, Other payment amount (その他の支払いの額): a number of up to 25 digits, 5 of them decimals."}
      - {name: other_payment_type, data_type: "string[]", description: "Element 34, Other payment type (その他の支払いタイプ): one of UFRO, UWIN, PEXH."}
      - {name: other_payment_currency, data_type: "string[]", description: "Element 35, Other payment currency (その他の支払いの通貨): an ISO 4217 currency code."}
      - {name: other_payment_date, data_type: "date[]", description: "Element 36, Other payment date (その他の支払い日): a calendar date, YYYY-MM-DD."}
      - {name: other_payment_payer, data_type: "string[]", description: "Element 37, Other payment payer (その他の支払いの支払人): an LEI, or a provisional identifier of up to 72 letters and digits."}
      - {name: other_payment_receiver, data_type: "string[]", description: "Element 38, Other payment receiver (その他の支払いの受取人): an LEI, or a provisional identifier of up to 72 letters and digits."}
      - {name: valuation_amount, data_type: "decimal(30,5)", description: "Element 39, Valuation amount (評価額): a number of up to 25 digits, 5 of them decimals."}
      - {name: valuation_currency, data_type: "string", description: "Element 40, Valuation currency (評価通貨): an ISO 4217 currency code."}
      - {name: valuation_timestamp, data_type: "timestamp", description: "Element 41, Valuation timestamp (評価タイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: valuation_method, data_type: "string", description: "Element 42, Valuation method (評価方法): one of MTMA, MTMO, CCPV."}
      - {name: delta, data_type: "decimal(30,5)", description: "Element 43, Delta (デルタ): a number of up to 25 digits, 5 of them decimals."}
      - {name: collateral_portfolio_indicator, data_type: "boolean", description: "Element 44, Collateral portfolio indicator (担保付ポートフォリオの区分): True or False."}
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
      - {name: collateralisation_category, data_type: "string", description: "Element 61, Collateralisation category (担保区分): one of UNCL, PRC1, PRC2, PRCL, OWC1, OWC2, OWP1, OWP2, FLCL."}
      - {name: initial_margin_portfolio_code, data_type: "string", description: "Element 62, Initial margin collateral portfolio code (当初証拠金担保ポートフォリオコード): up to 52 letters, digits and : . _ -."}
      - {name: variation_margin_portfolio_code, data_type: "string", description: "Element 63, Variation margin collateral portfolio code (変動証拠金担保ポートフォリオコード): up to 52 letters, digits and : . _ -."}
      - {name: price, data_type: "decimal(31,13)", description: "Element 64, Price (価格): a number of up to 18 digits with 13 decimals (notation 1) or 11 with 10 (notation 3)."}
      - {name: price_currency, data_type: "string", description: "Element 65, Price currency (価格通貨): an ISO 4217 currency code."}
      - {name: price_notation, data_type: "string", description: "Element 66, Price notation (価格表記): one of 1, 3."}
      - {name: price_unit_of_measure, data_type: "string", description: "Element 67, Price unit of measure (価格の表示単位): an ISO 20022 unit of measure code."}
      - {name: price_schedule_effective_date, data_type: "date[]", description: "Element 68, Price schedules - Unadjusted effective date of the price (価格スケジュール-価格の調整前の発効日): a calendar date, YYYY-MM-DD."}
      - {name: price_schedule_end_date, data_type: "date[]", description: "Element 69, Price schedules - Unadjusted end date of the price (価格スケジュール-価格の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: price_schedule_price, data_type: "decimal(31,13)[]", description: "Element 70, Price schedules - Price in effect between the unadjusted effective date and unadjusted end date inclusive (価格スケジュール-調整前の発効日と調整前の終了日との間の有効な価格): a number of up to 18 digits with 13 decimals (notation 1) or 11 with 10 (notation 3)."}
      - {name: fixed_rate_leg1, data_type: "decimal(21,10)", description: "Element 71, Fixed rate (固定金利): a decimal fraction of up to 11 digits, 10 of them decimals."}
      - {name: fixed_rate_leg2, data_type: "decimal(21,10)", description: "Element 71, Fixed rate (固定金利): a decimal fraction of up to 11 digits, 10 of them decimals."}
      - {name: spread_leg1, data_type: "decimal(31,13)", description: "Element 72, Spread (スプレッド): a number of up to 18 digits with 13 decimals (notation 1), 11 with 10 (notation 3) or 5 with none (notation 4)."}
      - {name: spread_leg2, data_type: "decimal(31,13)", description: "Element 72, Spread (スプレッド): a number of up to 18 digits with 13 decimals (notation 1), 11 with 10 (notation 3) or 5 with none (notation 4)."}
      - {name: spread_currency_leg1, data_type: "string", description: "Element 73, Spread currency (スプレッド通貨): an ISO 4217 currency code."}
      - {name: spread_currency_leg2, data_type: "string", description: "Element 73, Spread currency (スプレッド通貨): an ISO 4217 currency code."}
      - {name: spread_notation_leg1, data_type: "string", description: "Element 74, Spread notation (スプレッド表記): one of 1, 3, 4."}
      - {name: spread_notation_leg2, data_type: "string", description: "Element 74, Spread notation (スプレッド表記): one of 1, 3, 4."}
      - {name: strike_price, data_type: "decimal(31,13)", description: "Element 75, Strike price (行使価格): a number of up to 18 digits with 13 decimals (notation 1) or 11 with 10 (notation 3)."}
      - {name: strike_price_currency, data_type: "string", description: "Element 76, Strike price currency/currency pair (行使価格通貨/通貨ペア): an ISO 4217 code, or two as in USD/JPY."}
      - {name: strike_price_notation, data_type: "string", description: "Element 77, Strike price notation (行使価格表記): one of 1, 3."}
      - {name: strike_schedule_effective_date, data_type: "date[]", description: "Element 78, Strike price schedules - Unadjusted effective date of the strike price (行使価格スケジュール-行使価格の調整前の発効日): a calendar date, YYYY-MM-DD."}
      - {name: strike_schedule_end_date, data_type: "date[]", description: "Element 79, Strike price schedules - Unadjusted end date of the strike price (行使価格スケジュール-行使価格の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: strike_schedule_price, data_type: "decimal(31,13)[]", description: "Element 80, Strike price schedules - Strike price in effect between the unadjusted effective date and unadjusted end date inclusive. (行使価格スケジュール-調整前の発効日と調整前の終了日との間の有効な行使価格): zero or more, in up to 18 digits with 13 decimals (notation 1) or 11 with 10 (notation 3)."}
      - {name: option_premium_amount, data_type: "decimal(30,5)", description: "Element 81, Option premium amount (オプションプレミアム額): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: option_premium_currency, data_type: "string", description: "Element 82, Option premium currency (オプションプレミアム通貨): an ISO 4217 currency code."}
      - {name: option_premium_payment_date, data_type: "date", description: "Element 83, Option premium payment date (オプションプレミアム支払い日): a calendar date, YYYY-MM-DD."}
      - {name: first_exercise_date, data_type: "date", description: "Element 84, First exercise date (最初の行使日): a calendar date, YYYY-MM-DD."}
      - {name: exchange_rate, data_type: "decimal(31,13)", description: "Element 85, Exchange rate (為替レート): zero or more, in up to 18 digits, 13 of them decimals."}
      - {name: exchange_rate_basis, data_type: "string", description: "Element 86, Exchange rate basis (為替レートベース): two ISO 4217 codes, as in USD/JPY."}
      - {name: notional_amount_leg1, data_type: "decimal(30,5)", description: "Element 87, Notional amount (想定元本): a number of up to 25 digits, 5 of them decimals."}
      - {name: notional_amount_leg2, data_type: "decimal(30,5)", description: "Element 87, Notional amount (想定元本): a number of up to 25 digits, 5 of them decimals."}
      - {name: call_amount, data_type: "decimal(30,5)", description: "Element 88, Call amount (コール金額): more than zero, in up to 25 digits, 5 of them decimals."}
      - {name: put_amount, data_type: "decimal(30,5)", description: "Element 89, Put amount (プット金額): more than zero, in up to 25 digits, 5 of them decimals."}
      - {name: notional_currency_leg1, data_type: "string", description: "Element 90, Notional currency (想定元本通貨): an ISO 4217 currency code."}
      - {name: notional_currency_leg2, data_type: "string", description: "Element 90, Notional currency (想定元本通貨): an ISO 4217 currency code."}
      - {name: call_currency, data_type: "string", description: "Element 91, Call currency (コール通貨): an ISO 4217 currency code."}
      - {name: put_currency, data_type: "string", description: "Element 92, Put currency (プット通貨): an ISO 4217 currency code."}
      - {name: quantity_unit_of_measure_leg1, data_type: "string", description: "Element 93, Quantity unit of measure (数量単位): an ISO 20022 unit of measure code."}
      - {name: quantity_unit_of_measure_leg2, data_type: "string", description: "Element 93, Quantity unit of measure (数量単位): an ISO 20022 unit of measure code."}
      - {name: notional_schedule_amount_leg1, data_type: "decimal(30,5)[]", description: "Element 94, Notional amount schedule - notional amount in effect on associated effective date (想定元本スケジュール-関連する発効日に有効な想定元本): a number of up to 25 digits, 5 of them decimals."}
      - {name: notional_schedule_amount_leg2, data_type: "decimal(30,5)[]", description: "Element 94, Notional amount schedule - notional amount in effect on associated effective date (想定元本スケジュール-関連する発効日に有効な想定元本): a number of up to 25 digits, 5 of them decimals."}
      - {name: notional_schedule_effective_date_leg1, data_type: "date[]", description: "Element 95, Notional amount schedule - unadjusted effective date of the notional amount (想定元本スケジュール-想定元本の調整前の発効日): a calendar date, YYYY-MM-DD."}
      - {name: notional_schedule_effective_date_leg2, data_type: "date[]", description: "Element 95, Notional amount schedule - unadjusted effective date of the notional amount (想定元本スケジュール-想定元本の調整前の発効日): a calendar date, YYYY-MM-DD."}
      - {name: notional_schedule_end_date_leg1, data_type: "date[]", description: "Element 96, Notional amount schedule - unadjusted end date of the notional amount (想定元本スケジュール-想定元本の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: notional_schedule_end_date_leg2, data_type: "date[]", description: "Element 96, Notional amount schedule - unadjusted end date of the notional amount (想定元本スケジュール-想定元本の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: total_notional_quantity_leg1, data_type: "decimal(30,5)", description: "Element 97, Total notional quantity (想定元本の総量): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: total_notional_quantity_leg2, data_type: "decimal(30,5)", description: "Element 97, Total notional quantity (想定元本の総量): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: quantity_schedule_effective_date_leg1, data_type: "date[]", description: "Element 98, Notional quantity schedules - Unadjusted date on which the associated notional quantity becomes effective (想定元本数量スケジュール-関連する想定元本が有効となる調整前の日): a calendar date, YYYY-MM-DD."}
      - {name: quantity_schedule_effective_date_leg2, data_type: "date[]", description: "Element 98, Notional quantity schedules - Unadjusted date on which the associated notional quantity becomes effective (想定元本数量スケジュール-関連する想定元本が有効となる調整前の日): a calendar date, YYYY-MM-DD."}
      - {name: quantity_schedule_end_date_leg1, data_type: "date[]", description: "Element 99, Notional quantity schedules - Unadjusted end date of the notional quantity (想定元本数量スケジュール-想定元本の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: quantity_schedule_end_date_leg2, data_type: "date[]", description: "Element 99, Notional quantity schedules - Unadjusted end date of the notional quantity (想定元本数量スケジュール-想定元本の調整前の終了日): a calendar date, YYYY-MM-DD."}
      - {name: quantity_schedule_quantity_leg1, data_type: "decimal(30,5)[]", description: "Element 100, Notional quantity schedules - Notional quantity which becomes effective on the associated unadjusted effective date (想定元本数量スケジュール-関連する調整前の有効日に有効となる想定元本数量): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: quantity_schedule_quantity_leg2, data_type: "decimal(30,5)[]", description: "Element 100, Notional quantity schedules - Notional quantity which becomes effective on the associated unadjusted effective date (想定元本数量スケジュール-関連する調整前の有効日に有効となる想定元本数量): zero or more, in up to 25 digits, 5 of them decimals."}
      - {name: action_type, data_type: "string", description: "Element 101, Action type (アクションタイプ): one of NEWT, MODI, CORR, EROR, TERM, REVI, PRTO, VALU, MARU."}
      - {name: event_type, data_type: "string", description: "Element 102, Event type (イベントタイプ): one of TRAD, NOVA, COMP, ETRM, CLRG, EXER, ALOC, CLAL, CREV, PTNG, CORP, UPDT."}
      - {name: event_identifier, data_type: "string", description: "Element 103, Event identifier (イベント識別子): an LEI followed by up to 32 letters and digits."}
      - {name: event_timestamp, data_type: "timestamp", description: "Element 104, Event timestamp (イベントタイムスタンプ): a UTC time, YYYY-MM-DDThh:mm:ssZ."}
      - {name: index_factor, data_type: "decimal(21,10)", description: "Element 105, Index factor (インデックス・ファクター): a number from 0 to 1 with up to 10 decimals."}
      - {name: embedded_option_type, data_type: "string", description: "Element 106, Embedded option type (埋め込みオプションタイプ): one of MDET, OPET, CANC, EXTD, OTHR."}
      - {name: upi, data_type: "string", description: "Element 107, Unique product identifier (固有商品識別子 (UPI)): a 12-character UPI starting with QZ."}
      - {name: delivery_type, data_type: "string", description: "Element 108, Delivery type (デリバリータイプ): one of CASH, PHYS, OPTL."}
      - {name: asset_class, data_type: "string", description: "Element 109, Asset Class (アセットクラス): one of CRDT, CURR, EQUI, INTR, OTHR."}
      - {name: underlying_identification_type, data_type: "string", description: "Element 110, Underlying identification type (原資産の識別タイプ): one of I, B, X."}
      - {name: underlying_identification, data_type: "string", description: "Element 111, Underlying identification (参照資産): a 12-character ISIN."}
      - {name: underlying_index_indicator, data_type: "string", description: "Element 112, Indicator of the underlying index (参照資産指標): a four-letter index code of the guideline, such as TONA."}
      - {name: underlying_index_name, data_type: "string", description: "Element 113, Name of the underlying index (参照資産名称): up to 50 characters."}
      - {name: reference_entity, data_type: "string", description: "Element 114, Reference entity (参照組織): an ISO 3166 country or subdivision code, or an LEI."}
      - {name: floating_rate_indicator_leg1, data_type: "string", description: "Element 115, Indicator of the floating rate (変動金利(参照金利)指標): a four-letter index code of the guideline, such as TONA."}
      - {name: floating_rate_indicator_leg2, data_type: "string", description: "Element 115, Indicator of the floating rate (変動金利(参照金利)指標): a four-letter index code of the guideline, such as TONA."}
      - {name: floating_rate_name_leg1, data_type: "string", description: "Element 116, Name of the floating rate (変動金利(参照金利)名称): up to 50 characters."}
      - {name: floating_rate_name_leg2, data_type: "string", description: "Element 116, Name of the floating rate (変動金利(参照金利)名称): up to 50 characters."}
      - {name: floating_rate_reference_period_leg1, data_type: "string", description: "Element 117, Floating rate reference period - time period (変動金利(参照金利)期間): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_reference_period_leg2, data_type: "string", description: "Element 117, Floating rate reference period - time period (変動金利(参照金利)期間): one of DAIL, WEEK, MNTH, YEAR, ADHO, EXPI."}
      - {name: floating_rate_reference_period_multiplier_leg1, data_type: "integer", description: "Element 118, Floating rate reference period - multiplier (変動金利(参照金利)期間 数値): a whole number from 0 to 999."}
      - {name: floating_rate_reference_period_multiplier_leg2, data_type: "integer", description: "Element 118, Floating rate reference period - multiplier (変動金利(参照金利)期間 数値): a whole number from 0 to 999."}
      - {name: crypto_asset_indicator, data_type: "boolean", description: "Element 119, Derivative based on crypto-assets (暗号資産に基づく商品か否か): True or False."}
      - {name: underlying_maturity_date, data_type: "date", description: "Element 120, Maturity date of the underlying (原資産の満期日): a calendar date, YYYY-MM-DD."}
      - {name: seniority, data_type: "string", description: "Element 121, Seniority (CD) (シニア): one of SNDB, SBOD, OTHR."}
      - {name: index_series, data_type: "integer", description: "Element 122, Series (CD) (シリーズ): a whole number of up to 5 digits."}
      - {name: index_version, data_type: "integer", description: "Element 123, Version (CD) (バージョン): a whole number of up to 5 digits."}
      - {name: cds_index_attachment_point, data_type: "decimal(21,10)", description: "Element 124, CDS index attachment point (CDSインデックスアタッチメントポイント): a number from 0 to 1 with up to 10 decimals."}
      - {name: cds_index_detachment_point, data_type: "decimal(21,10)", description: "Element 125, CDS index detachment point (CDSインデックスデタッチメントポイント): a number from 0 to 1 with up to 10 decimals."}
      - {name: custom_basket_code, data_type: "string", description: "Element 126, Custom basket code (カスタムバスケットコード): the structurer's LEI followed by up to 52 letters and digits."}
      - {name: basket_constituent_identifier, data_type: "string[]", description: "Element 127, Identifier of the basket's constituents (バスケットの構成銘柄の識別子): up to 350 characters."}
      - {name: basket_constituent_identifier_source, data_type: "string[]", description: "Element 128, Basket constituent identifier source (バスケット構成識別子ソース): up to 350 characters."}
      - {name: contract_type, data_type: "string", description: "Element 129, Contract type (契約の種類): one of CFDS, FRAS, FORW, OPTN, SPDB, SWAP, SWPT, OTHR."}
      - {name: option_style, data_type: "string", description: "Element 130, Option style (オプションスタイル): one of AMER, BERM, EURO."}
      - {name: option_type, data_type: "string", description: "Element 131, Option type (オプションタイプ): one of PUTO, CALL, OTHR."}
      - {name: package_identifier, data_type: "string", description: "Element 132, Package identifier (パッケージ識別子): up to 35 letters, digits and : . _ -."}
      - {name: package_transaction_price, data_type: "decimal(31,13)", description: "Element 133, Package transaction price (パッケージ取引価格): a number of up to 18 digits with 13 decimals (notation 1) or 11 with 10 (notation 3)."}
      - {name: package_transaction_price_currency, data_type: "string", description: "Element 134, Package transaction price currency (パッケージ取引価格通貨): an ISO 4217 currency code."}
      - {name: package_transaction_price_notation, data_type: "string", description: "Element 135, Package transaction price notation (パッケージ取引価格表記): one of 1, 3."}
      - {name: package_transaction_spread, data_type: "decimal(31,13)", description: "Element 136, Package transaction spread (パッケージ取引スプレッド): a number of up to 18 digits with 13 decimals (notation 1), 11 with 10 (notation 3) or 5 with none (notation 4)."}
      - {name: package_transaction_spread_currency, data_type: "string", description: "Element 137, Package transaction spread currency (パッケージ取引スプレッド通貨): an ISO 4217 currency code."}
      - {name: package_transaction_spread_notation, data_type: "string", description: "Element 138, Package transaction spread notation (パッケージ取引スプレッド表記): one of 1, 3, 4."}
      # End of generated elements
      - {name: message_id, data_type: string, description: "The identifier of the file in which it was sent."}
      - {name: technical_record_id, data_type: string, description: "The record's identifier within that file."}
      - {name: repository_status, data_type: string, description: "ACCEPTED, REJECTED or NO_REPLY. Null without a message id, or until a reply is loaded."}
      - {name: state_date, data_type: date, description: "Null for a report. For a row of a repository's state, the day of that state."}

  - name: fct_unreadable_rows
    description: "One row per row of a file that could not be split into fields."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row]}}
    columns:
      - {name: load_id, data_type: string, description: "The loaded file: the start of its SHA-256."}
      - {name: source_file, data_type: string, description: "The file's base name; for an archive, the member's."}
      - {name: source_row, data_type: bigint, description: "The row as a spreadsheet numbers it. In XML and Parquet, the record's position from 1."}
      - {name: reason, data_type: string, description: "Why not."}
      - {name: raw_text, data_type: string, description: "The row as it was."}
