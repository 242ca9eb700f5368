models:
  - name: stg_gc_repo_balances
    description: "One row per account, notice time and issue that may be allocated; the latest file wins."
    columns:
      # Generated input: gc_repo_balances
      - {name: account, description: "The account (code)."}
      - {name: submitted_at, description: "Rows of one account, fund and time are one notice, which replaces the last (timestamp)."}
      - {name: isin, description: "The issue (code)."}
      - {name: face_amount, description: "The face on offer, in yen (decimal)."}
      - {name: fund_code, description: "The fund, for a trust account (code)."}
      # End of generated input
  - name: stg_gc_repo_trades
    description: "One row per GC repo; the latest file wins."
    columns:
      # Generated input: gc_repo_trades
      - {name: trade_id, description: "The trade (code)."}
      - {name: deliverer_account, description: "Who delivers bonds at the start (code)."}
      - {name: receiver_account, description: "Who receives them (code)."}
      - {name: basket, description: "LARGE, FIXED_RATE, U10, STRIPS, or one of gc_repo_baskets. Any other is ineligible (code)."}
      - {name: trade_date, description: "The day of the trade (date)."}
      - {name: applied_at, description: "When clearing was applied for (timestamp)."}
      - {name: start_date, description: "The start (date)."}
      - {name: end_date, description: "The end. An open end is ineligible (date)."}
      - {name: start_amount, description: "In yen (decimal)."}
      - {name: end_amount, description: "In yen (decimal)."}
      - {name: price_basis, description: "DIRTY when empty (DIRTY, CLEAN)."}
      - {name: has_repricing, description: "Whether it may be repriced (boolean)."}
      - {name: haircut_percent, description: "None when empty (percent)."}
      - {name: fund_code, description: "The fund of whichever account is a trust account (code)."}
      - {name: deliverer_fund_code, description: "The deliverer's fund, when both are trust accounts (code)."}
      - {name: receiver_fund_code, description: "The receiver's (code)."}
      # End of generated input
  - name: stg_jgb_prices
    description: "One row per day and issue with a reference price; the latest file wins."
    columns:
      # Generated input: jgb_prices
      - {name: price_date, description: "The day. A price also serves the next business day if that has none (date)."}
      - {name: isin, description: "The issue (code)."}
      - {name: clean_price, description: "Per 100 of face, without accrued interest (decimal)."}
      # End of generated input
  - name: stg_jscc_account_days
    description: "One row per business day and account with figures from JSCC; the latest file wins."
    columns:
      # Generated input: jscc_account_days
      - {name: business_date, description: "The day (date)."}
      - {name: account, description: "The account (code)."}
      - {name: stress_loss, description: "Its loss under JSCC's stress scenario (decimal)."}
      - {name: assumed_fail_loss, description: "The fail charges and funding cost assumed if it defaults (decimal)."}
      - {name: ordinary_fos_amount, description: "The variation margin and delivery adjustment payable on its other cleared trades (decimal)."}
      # End of generated input
  - name: stg_jscc_accounts
    description: "One row per netting account; the latest file wins."
    columns:
      # Generated input: jscc_accounts
      - {name: account, description: "The account. One that is not listed is a general account and its own participant (code)."}
      - {name: participant, description: "Who holds it (code)."}
      - {name: account_type, description: "What it may clear (GENERAL, REPO_ONLY, GC_ONLY)."}
      - {name: is_trust, description: "Whether it is a trust account. By default, whether its notices or results name a fund (boolean)."}
      - {name: is_own, description: "Whether all its trades are loaded. Write false for a counterparty, as a listed account is otherwise yours (boolean)."}
      # End of generated input
  - name: stg_jscc_cleared_trades
    description: "One row per account and cleared outright trade or repo on a named issue; the latest file wins."
    columns:
      # Generated input: jscc_cleared_trades
      - {name: trade_id, description: "The trade (code)."}
      - {name: account, description: "The account (code)."}
      - {name: isin, description: "The issue (code)."}
      - {name: side, description: "Which way the bonds move at the start (DELIVER, RECEIVE)."}
      - {name: novation_date, description: "The day on which JSCC took it on (date)."}
      - {name: start_date, description: "The start of a repo, or the settlement of an outright trade (date)."}
      - {name: face_amount, description: "In yen (decimal)."}
      - {name: start_amount, description: "The cash at the start (decimal)."}
      - {name: end_date, description: "Empty for an outright trade (date)."}
      - {name: end_amount, description: "The cash at the end of a repo (decimal)."}
      - {name: fund_code, description: "The fund, for a trust account (code)."}
      # End of generated input
  - name: stg_jscc_issue_risks
    description: "One row per issue and day from which its risk parameters apply; the latest file wins."
    columns:
      # Generated input: jscc_issue_risks
      - {name: effective_date, description: "The first day of these values (date)."}
      - {name: isin, description: "The issue (code)."}
      - {name: risk_category, description: "Its category for offsets (code)."}
      - {name: price_risk_percent, description: "The price risk factor, in percent of face (percent)."}
      - {name: basis_point_price, description: "The price move per 100 of face for one basis point. Not used for floaters (decimal)."}
      - {name: impact_spread, description: "In basis points, or for a floater in price per 100 (decimal)."}
      # End of generated input
  - name: stg_jscc_market_days
    description: "One row per business day with JSCC's market-wide parameters; the latest file wins."
    columns:
      # Generated input: jscc_market_days
      - {name: business_date, description: "The day (date)."}
      - {name: repo_rate_risk_percent, description: "The repo rate risk factor (percent)."}
      - {name: discount_percent, description: "The yearly rate for present values (percent)."}
      - {name: long_bond_risk_percent, description: "The price risk factor for 7 to 10 years (percent)."}
      - {name: futures_move, description: "The JGB future's move by the morning close, in price per 100 (decimal)."}
      # End of generated input
  - name: stg_jscc_offsets
    description: "One row per offset between risk categories, by effective date and priority; the latest file wins."
    columns:
      # Generated input: jscc_offsets
      - {name: effective_date, description: "Rows of one date are one table, which replaces the last (date)."}
      - {name: priority, description: "Lower goes first (integer)."}
      - {name: category_1, description: "A risk category (code)."}
      - {name: category_2, description: "Another, or the same (code)."}
      - {name: offset_percent, description: "The share of opposite risks that cancels (percent)."}
      # End of generated input
  - name: stg_jscc_ratings
    description: "One row per participant and day from which its credit standing applies; the latest file wins."
    columns:
      # Generated input: jscc_ratings
      - {name: effective_date, description: "The first day of this standing (date)."}
      - {name: participant, description: "The participant (code)."}
      - {name: highest_rating, description: "Its best rating (AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC, CC, C, D)."}
      - {name: lowest_rating, description: "Its worst rating (AAA, AA+, AA, AA-, A+, A, A-, BBB+, BBB, BBB-, BB+, BB, BB-, B+, B, B-, CCC, CC, C, D)."}
      - {name: has_low_capital, description: "Whether its capital ratio is below JSCC's level (boolean)."}
      # End of generated input
  - name: stg_jscc_services
    description: "One row per month and participant, with the services billed by count; the latest file wins."
    columns:
      # Generated input: jscc_services
      - {name: service_month, description: "The first day of the month (date)."}
      - {name: participant, description: "The participant (code)."}
      - {name: collateral_returns, description: "Returns of collateral (integer)."}
      - {name: web_ids, description: "Billable web terminal IDs (integer)."}
      - {name: certificates, description: "Certificates issued (integer)."}
      # End of generated input
  - name: stg_gc_repo_results
    description: "One row per line of JSCC's allocation results; the latest file with that round, account, fund and basket wins."
    columns:
      # Generated input: gc_repo_results
      - {name: allocation_date, description: "The day (date)."}
      - {name: allocation_round, description: "The round (1, 2, 3)."}
      - {name: account, description: "The account (code)."}
      - {name: basket, description: "The basket (code)."}
      - {name: side, description: "Which way the bonds move for the account (DELIVER, RECEIVE)."}
      - {name: isin, description: "The issue. Empty with a face of 0 says that nothing was allocated (code)."}
      - {name: face_amount, description: "In yen. Rows of one issue add up (decimal)."}
      - {name: fund_code, description: "The fund, for a trust account (code)."}
      - {name: carried_amount, description: "The whole shortfall that JSCC carried to the next round, on any row of the basket. By default the net less the bonds' value (decimal)."}
      # End of generated input
  - name: stg_gc_repo_fails
    description: "One row per failed part of a settlement; the latest file with that settlement wins."
    columns:
      # Generated input: gc_repo_fails
      - {name: settlement_date, description: "The day on which it was due (date)."}
      - {name: allocation_round, description: "The round of its deadline. Returns go with round 1 (1, 2, 3)."}
      - {name: account, description: "The account (code)."}
      - {name: isin, description: "The issue (code)."}
      - {name: failed_face_amount, description: "The face that missed the deadline, in yen (decimal)."}
      - {name: settled_date, description: "The day on which it settled. Empty while it is open (date)."}
      - {name: fund_code, description: "The fund, for a trust account (code)."}
      # End of generated input
  - name: stg_jscc_margin_calls
    description: "One row per business day, run and account with a call from JSCC; the latest file wins."
    columns:
      # Generated input: jscc_margin_calls
      - {name: business_date, description: "The day (date)."}
      - {name: run, description: "1 at 07:00, 2 at 11:00, 3 at 14:00 (1, 2, 3)."}
      - {name: account, description: "The account (code)."}
      - {name: required_margin, description: "The initial margin that JSCC requires, in yen (decimal)."}
      - {name: price_margin, description: "Its price risk component (decimal)."}
      - {name: repo_rate_margin, description: "Its repo rate risk component (decimal)."}
      - {name: fos_margin, description: "Its FOS default component (decimal)."}
      - {name: market_impact_margin, description: "Its market impact charge (decimal)."}
      - {name: emergency_multiple, description: "1, or the multiple of an emergency (decimal)."}
      - {name: credit_add_on, description: "Its credit add-on (decimal)."}
      # End of generated input
  - name: stg_jscc_fee_bills
    description: "One row per line of JSCC's bills; the latest file with that month and participant wins."
    columns:
      # Generated input: jscc_fee_bills
      - {name: fee_month, description: "Any day of the month billed (date)."}
      - {name: participant, description: "The participant (code)."}
      - {name: item, description: "The item, as in fct_jscc_fees. Any other, such as tax, is listed apart (code)."}
      - {name: fee, description: "In yen, before tax. Rows of one item add up (decimal)."}
      - {name: volume, description: "The yen or the count that JSCC charged on (decimal)."}
      # End of generated input
  - name: stg_jsda_prices
    description: "One row per day and issue in JSDA's reference prices; the latest file wins."
