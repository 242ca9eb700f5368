models:
  - name: fct_gc_repo_allocations
    description: "One row per day, round, pair, basket and issue."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, basket, deliverer_account, receiver_account, isin]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: deliverer_account, data_type: string, description: "Who delivers the bonds."}
      - {name: receiver_account, data_type: string, description: "Who receives them."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face allocated, in yen."}
      - {name: dirty_price, data_type: "decimal(24,12)", description: "Per 100, with interest accrued to the day."}
      - {name: market_value, data_type: "decimal(30,5)", description: "Face times dirty price, truncated to the yen."}
      - {name: is_forced, data_type: boolean, description: "Whether round 3 went beyond the notice."}
      - {name: forced_face_amount, data_type: "decimal(30,5)", description: "The part beyond the notice."}
      - {name: return_date, data_type: date, description: "The next business day, when the same bonds go back."}

  - name: fct_gc_repo_basket_nets
    description: "One row per day, round, account, basket and leg, before shortfalls are carried."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, basket, leg]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: leg, data_type: string, description: "START_REWIND or END_UNWIND."}
      - {name: net_amount, data_type: "decimal(30,5)", description: "Positive when the account delivers bonds and receives cash."}
      - {name: gross_amount, data_type: "decimal(30,5)", description: "The obligations before netting."}

  - name: fct_gc_repo_delivery_adjustments
    description: "One row per day, deadline and account."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: cash_due, data_type: "decimal(30,5)", description: "The cash of its obligations. Positive when it receives."}
      - {name: market_value, data_type: "decimal(30,5)", description: "The cash of its DVP instructions."}
      - {name: delivery_adjustment, data_type: "decimal(30,5)", description: "The first less the second. Positive when it receives."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_gc_repo_eligibility
    description: "One row per GC repo traded by the as-of date."
    data_tests:
      - grain: {arguments: {columns: [trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The trade."}
      - {name: is_eligible, data_type: boolean, description: "Whether JSCC would clear it."}
      - {name: reason, data_type: string, description: "Every condition that it fails, with the outline's letter."}
      - {name: novation_date, data_type: date, description: "The day on which JSCC takes it on."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3, in which it does."}
      - {name: source_file, data_type: string, description: "Its file."}
      - {name: source_row, data_type: bigint, description: "Its row there."}

  - name: fct_gc_repo_obligations
    description: "One row per eligible trade, business day and obligation, to the trade's end."
    data_tests:
      - grain: {arguments: {columns: [trade_id, settlement_date, obligation]}}
    columns:
      - {name: trade_id, data_type: string, description: "The trade."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: obligation, data_type: string, description: "START, UNWIND, REWIND or END."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: deliverer_account, data_type: string, description: "Who delivers bonds in this obligation."}
      - {name: receiver_account, data_type: string, description: "Who receives them."}
      - {name: amount, data_type: "decimal(30,5)", description: "The cash, in yen."}

  - name: fct_gc_repo_pairs
    description: "One row per day, round, basket and pair of accounts."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, basket, deliverer_account, receiver_account]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: deliverer_account, data_type: string, description: "Who delivers the bonds."}
      - {name: receiver_account, data_type: string, description: "Who receives them."}
      - {name: is_repeat, data_type: boolean, description: "Whether it is one of the previous day's pairs, kept in round 1."}
      - {name: amount, data_type: "decimal(30,5)", description: "The cash that the bonds must cover."}
      - {name: allocated_value, data_type: "decimal(30,5)", description: "The dirty value allocated."}
      - {name: carried_amount, data_type: "decimal(30,5)", description: "The shortfall that goes into the next round's netting."}
      - {name: unallocated_amount, data_type: "decimal(30,5)", description: "What round 3 could not even force, for want of a notice with a priced issue of the basket."}
      - {name: is_forced, data_type: boolean, description: "Whether round 3 went beyond the notice."}

  - name: fct_gc_repo_settlement_lots
    description: "One row per DVP instruction of at most 5bn face."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, isin, lot_number]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: deadline, data_type: string, description: "The Tokyo time by which it must settle."}
      - {name: lot_number, data_type: integer, description: "Its place in the net, from 1."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE, for the account."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "In yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "Its share of the market value."}

  - name: fct_gc_repo_settlements
    description: "One row per day, deadline, account and issue that moves."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, isin]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: deadline, data_type: string, description: "The Tokyo time by which it must settle."}
      - {name: net_face_amount, data_type: "decimal(30,5)", description: "Positive when the account delivers."}
      - {name: market_value, data_type: "decimal(30,5)", description: "The cash paid against it, with the same sign. Null without a price."}

  - name: fct_gc_repo_variation_margin
    description: "One row per business day, run and account."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: variation_margin, data_type: "decimal(30,5)", description: "The present value of net end amounts less the start amounts. Positive when the account deposits."}
      - {name: daily_change, data_type: "decimal(30,5)", description: "In run 3, the change since the previous business day."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_gc_repo_warnings
    description: "One row per caution about GC repo, which a build prints."
    data_tests:
      - grain: {arguments: {columns: [message]}}
    columns:
      - {name: message, data_type: string, description: "The caution."}

  - name: fct_jscc_clearing_fund
    description: "One row per business day and participant."
    data_tests:
      - grain: {arguments: {columns: [business_date, participant]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: uncovered_loss, data_type: "decimal(30,5)", description: "Its stress and assumed fail losses beyond the previous day's margin."}
      - {name: base_margin, data_type: "decimal(30,5)", description: "Its first-run base margin, by which the fund is shared."}
      - {name: fund_total, data_type: "decimal(30,5)", description: "The two largest uncovered losses."}
      - {name: contribution, data_type: "decimal(30,5)", description: "Its share, and at least the minimum."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_jscc_fees
    description: "One row per month, participant and fee item, up to the as-of date."
    data_tests:
      - grain: {arguments: {columns: [fee_month, participant, item]}}
    columns:
      - {name: fee_month, data_type: date, description: "The month's first day."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: item, data_type: string, description: "The item, as in seeds/gc_repo/jscc_fee_tiers.csv."}
      - {name: volume, data_type: "decimal(30,5)", description: "The yen or the count that it is charged on."}
      - {name: list_fee, data_type: "decimal(30,5)", description: "The fee by the tiers, before tax."}
      - {name: fee, data_type: "decimal(30,5)", description: "The same, or zero for an item that JSCC waives."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_jscc_initial_margin
    description: "One row per business day, run and account."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: price_margin, data_type: "decimal(30,5)", description: "The price risk component."}
      - {name: price_term, data_type: string, description: "The term that sets it."}
      - {name: repo_rate_margin, data_type: "decimal(30,5)", description: "The repo rate risk component."}
      - {name: repo_rate_term, data_type: string, description: "The term that sets it."}
      - {name: fos_margin, data_type: "decimal(30,5)", description: "The FOS default component."}
      - {name: market_impact_margin, data_type: "decimal(30,5)", description: "The market impact charge."}
      - {name: market_impact_term, data_type: string, description: "The term that sets it."}
      - {name: base_margin, data_type: "decimal(30,5)", description: "The four components together."}
      - {name: emergency_multiple, data_type: "decimal(8,4)", description: "1, 1.3 or 1.6."}
      - {name: initial_margin, data_type: "decimal(30,5)", description: "The base times the multiple, and at least the minimum."}
      - {name: is_minimum, data_type: boolean, description: "Whether the minimum sets it."}
      - {name: credit_add_on_percent, data_type: integer, description: "0, 10, 50 or 100."}
      - {name: credit_add_on, data_type: "decimal(30,5)", description: "That share of the larger of the initial margin and the assumed fail loss."}
      - {name: required_margin, data_type: "decimal(30,5)", description: "The initial margin with the add-on."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_jscc_margin_terms
    description: "One row per business day, run, account and term of a margin component."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account, component, term]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: component, data_type: string, description: "PRICE, REPO_RATE, FOS or MARKET_IMPACT."}
      - {name: term, data_type: string, description: "Which of the component's terms."}
      - {name: amount, data_type: "decimal(30,5)", description: "In yen."}
      - {name: is_binding, data_type: boolean, description: "Whether it sets the component. FOS terms all do, since they add up. Null if a rival is unknown."}
      - {name: history_days, data_type: integer, description: "For an average, the loaded business days behind it."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}
