models:
  - name: fct_gc_repo_allocations
    description: "One row per day, round, pair, basket and issue. A result of JSCC's names one side, and bonds that are unknown have a row with no issue."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, basket, deliverer_account, deliverer_fund_code, receiver_account, receiver_fund_code, isin]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: deliverer_account, data_type: string, description: "Who delivers the bonds. Null on a row that is the receiver's alone."}
      - {name: receiver_account, data_type: string, description: "Who receives them. Null on a row that is the deliverer's alone."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face allocated, in yen."}
      - {name: dirty_price, data_type: "decimal(24,12)", description: "Per 100, with interest accrued from the last coupon date to the day, actual/365, truncated at seven decimals."}
      - {name: market_value, data_type: "decimal(30,5)", description: "Face times dirty price, truncated to the yen."}
      - {name: is_forced, data_type: boolean, description: "Whether round 3 went beyond the notice. Null except in a forecast."}
      - {name: forced_face_amount, data_type: "decimal(30,5)", description: "The part beyond the notice."}
      - {name: return_date, data_type: date, description: "The next business day, when the same bonds go back."}
      - {name: deliverer_fund_code, data_type: string, description: "The deliverer's fund, for a trust account."}
      - {name: receiver_fund_code, data_type: string, description: "The receiver's."}
      - {name: basis, data_type: string, description: "RESULT, FORECAST or UNKNOWN."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_gc_repo_basket_nets
    description: "One row per day, round, account, fund, basket and leg, before shortfalls are carried."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, fund_code, basket, leg]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: leg, data_type: string, description: "START_REWIND or END_UNWIND."}
      - {name: net_amount, data_type: "decimal(30,5)", description: "Positive when the account delivers bonds and receives cash."}
      - {name: gross_amount, data_type: "decimal(30,5)", description: "The obligations before netting."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}

  - name: fct_gc_repo_delivery_adjustments
    description: "One row per day, deadline, account and fund."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, fund_code]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: cash_due, data_type: "decimal(30,5)", description: "The cash of its obligations. Positive when it receives."}
      - {name: market_value, data_type: "decimal(30,5)", description: "The cash of its DVP instructions."}
      - {name: delivery_adjustment, data_type: "decimal(30,5)", description: "The first less the second. Positive when it receives."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: is_own, data_type: boolean, description: "False for a counterparty, whose row shows only its side of the loaded trades."}

  - name: fct_gc_repo_eligibility
    description: "One row per GC repo traded by the as-of date."
    data_tests:
      - grain: {arguments: {columns: [trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The trade."}
      - {name: is_eligible, data_type: boolean, description: "Whether JSCC would clear it."}
      - {name: reason, data_type: string, description: "Every condition that it fails, with the outline's letter, a to j."}
      - {name: novation_date, data_type: date, description: "The day on which JSCC takes it on."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3, in which it does."}
      - {name: source_file, data_type: string, description: "Its file."}
      - {name: source_row, data_type: bigint, description: "Its row there."}

  - name: fct_gc_repo_obligations
    description: "One row per eligible trade, business day and obligation, to the trade's end. An unwind and a rewind are at the start amount."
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
      - {name: deliverer_fund_code, data_type: string, description: "The deliverer's fund, for a trust account."}
      - {name: receiver_fund_code, data_type: string, description: "The receiver's."}

  - name: fct_gc_repo_pairs
    description: "One row per day, round, basket and pair of accounts, as forecast. JSCC's results do not name pairs."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, basket, deliverer_account, deliverer_fund_code, receiver_account, receiver_fund_code]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: deliverer_account, data_type: string, description: "Who delivers the bonds. Null for the rest of the market."}
      - {name: receiver_account, data_type: string, description: "Who receives them. Null for the rest of the market."}
      - {name: is_repeat, data_type: boolean, description: "Whether it is one of the previous day's pairs, kept in round 1."}
      - {name: amount, data_type: "decimal(30,5)", description: "The cash that the bonds must cover."}
      - {name: allocated_value, data_type: "decimal(30,5)", description: "The dirty value allocated."}
      - {name: carried_amount, data_type: "decimal(30,5)", description: "The shortfall that goes into the next round's netting."}
      - {name: unallocated_amount, data_type: "decimal(30,5)", description: "What round 3 could not even force, for want of a notice with a priced issue of the basket. That day's price and impact margins are then null for the pair."}
      - {name: is_forced, data_type: boolean, description: "Whether round 3 went beyond the notice."}
      - {name: deliverer_fund_code, data_type: string, description: "The deliverer's fund, for a trust account."}
      - {name: receiver_fund_code, data_type: string, description: "The receiver's."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_gc_repo_settlement_lots
    description: "One row per DVP instruction of at most 5bn face. A fail stands on the day to which it is put off."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, fund_code, isin, lot_number]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: deadline, data_type: string, description: "The Tokyo time by which it must settle."}
      - {name: lot_number, data_type: integer, description: "Its place among the instructions of that deadline and issue, from 1."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE, for the account."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "In yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "Its share of the market value."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: is_own, data_type: boolean, description: "False for a counterparty, whose row shows only its side of the loaded trades."}
      - {name: failed_date, data_type: date, description: "For a fail, the day on which it was first due."}
      - {name: missing_reason, data_type: string, description: "Why its amount is null, or why unknown bonds may change its net."}

  - name: fct_gc_repo_settlements
    description: "One row per day, deadline, account, fund and issue that is due. Bonds that are unknown have a row with no issue."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, fund_code, isin]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it settles."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3. Ends and unwinds go with round 1."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: deadline, data_type: string, description: "The Tokyo time by which it must settle."}
      - {name: net_face_amount, data_type: "decimal(30,5)", description: "Positive when the account delivers."}
      - {name: market_value, data_type: "decimal(30,5)", description: "The cash paid against it, with the same sign. Null without a price."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: is_own, data_type: boolean, description: "False for a counterparty, whose row shows only its side of the loaded trades."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null, or which unknown bonds the net leaves out."}

  - name: fct_gc_repo_variation_margin
    description: "One row per business day, run, account of yours and fund."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account, fund_code]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: variation_margin, data_type: "decimal(30,5)", description: "The present value of net end amounts less the start amounts, for ends after the next business day. Positive when the account deposits."}
      - {name: daily_change, data_type: "decimal(30,5)", description: "In run 3, the change since the previous business day."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}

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
      - {name: contribution, data_type: "decimal(30,5)", description: "Its share, and at least the minimum of 100m. Null on the first day, and without the whole market."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_jscc_fees
    description: "One row per month, participant of yours and fee item, up to the as-of date."
    data_tests:
      - grain: {arguments: {columns: [fee_month, participant, item]}}
    columns:
      - {name: fee_month, data_type: date, description: "The month's first day."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: item, data_type: string, description: "The item, as in seeds/gc_repo/jscc_fee_tiers.csv."}
      - {name: volume, data_type: "decimal(30,5)", description: "The yen or the count that it is charged on. A shortfall that is carried counts for allocation again."}
      - {name: list_fee, data_type: "decimal(30,5)", description: "The fee by the tiers, before tax."}
      - {name: fee, data_type: "decimal(30,5)", description: "The same, or zero for an item that JSCC waives, as it does forced allocation."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}
      - {name: is_complete, data_type: boolean, description: "Whether the days worked out cover the whole month."}

  - name: fct_jscc_initial_margin
    description: "One row per business day, run and account of yours."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: price_margin, data_type: "decimal(30,5)", description: "Price risk: net face times the risk factor of each issue, less offsets, and at least 10 % of the gross."}
      - {name: price_term, data_type: string, description: "The term that sets it."}
      - {name: repo_rate_margin, data_type: "decimal(30,5)", description: "Repo rate risk: market value times the risk factor times days from the next business day over 365, netted, and at least 10 % of the gross."}
      - {name: repo_rate_term, data_type: string, description: "The term that sets it."}
      - {name: fos_margin, data_type: "decimal(30,5)", description: "FOS default: variation margin to deposit, plus the round's delivery adjustment to pay in runs 1 and 2, or the average of the other trades' payments in run 3."}
      - {name: market_impact_margin, data_type: "decimal(30,5)", description: "Market impact: net face times basis point value times spread."}
      - {name: market_impact_term, data_type: string, description: "The term that sets it."}
      - {name: base_margin, data_type: "decimal(30,5)", description: "The four components together. In run 3, price, repo rate and impact are each at least the mean of the largest 20 of the last 120 days."}
      - {name: emergency_multiple, data_type: "decimal(8,4)", description: "1, or in runs 2 and 3 of an emergency 1.3 or 1.6."}
      - {name: initial_margin, data_type: "decimal(30,5)", description: "The base times the multiple, and at least the minimum of 1bn."}
      - {name: is_minimum, data_type: boolean, description: "Whether the minimum sets it."}
      - {name: credit_add_on_percent, data_type: integer, description: "0; 10 at BBB+; 50 at BBB; 100 below. It follows the best rating, or the worst when capital is low."}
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

  - name: dim_jscc_accounts
    description: "One row per netting account that is listed, trades, or has a notice or a result."
    data_tests:
      - grain: {arguments: {columns: [account]}}
    columns:
      - {name: account, data_type: string, description: "The netting account."}
      - {name: participant, data_type: string, description: "Who holds it."}
      - {name: account_type, data_type: string, description: "GENERAL, REPO_ONLY or GC_ONLY."}
      - {name: is_trust, data_type: boolean, description: "Whether it nets, allocates and settles fund by fund."}
      - {name: only_fund_code, data_type: string, description: "A trust account's fund, if its trades name only one."}
      - {name: is_own, data_type: boolean, description: "Whether it is yours, so that all its trades are taken to be loaded: it is listed in jscc_accounts, or has a notice, a result, a cleared trade or a row of jscc_account_days. With none of those loaded, it is the one account that is in every trade."}

  - name: fct_gc_repo_positions
    description: "One row per day, round, account, fund and basket with a net to allocate, or a result."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, account, fund_code, basket]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: is_own, data_type: boolean, description: "False for a counterparty, whose row shows only its side of the loaded trades."}
      - {name: basis, data_type: string, description: "RESULT, FORECAST or UNKNOWN."}
      - {name: amount, data_type: "decimal(30,5)", description: "The net with the last round's shortfall. Amounts are positive for a deliverer."}
      - {name: allocated_value, data_type: "decimal(30,5)", description: "The dirty value of the bonds."}
      - {name: carried_amount, data_type: "decimal(30,5)", description: "The shortfall that goes into the next round."}
      - {name: excess_value, data_type: "decimal(30,5)", description: "The value and the shortfall less the amount: rounding, unless a result does not fit. It does not if it is over 5m too large, goes the wrong way, or leaves over 5m that cannot be carried."}
      - {name: forced_count, data_type: integer, description: "The pairs for which it delivered beyond its notice. Null where a result may hide some."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null, or that the result does not fit."}

  - name: fct_gc_repo_allocation_reconciliation
    description: "One row per issue that JSCC allocated or Daicho forecast, in the rounds that have a result."
    data_tests:
      - grain: {arguments: {columns: [allocation_date, allocation_round, account, fund_code, basket, isin]}}
    columns:
      - {name: allocation_date, data_type: date, description: "The day."}
      - {name: allocation_round, data_type: integer, description: "The round, 1 to 3."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: basket, data_type: string, description: "The basket."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: forecast_face_amount, data_type: "decimal(30,5)", description: "Daicho's face, positive for a deliverer. Null where it could not be forecast."}
      - {name: result_face_amount, data_type: "decimal(30,5)", description: "JSCC's."}
      - {name: difference, data_type: "decimal(30,5)", description: "JSCC's less Daicho's."}
      - {name: status, data_type: string, description: "MATCHED, DIFFERENT or NOT_FORECAST."}

  - name: fct_gc_repo_fails
    description: "One row per part of a settlement that missed its deadline."
    data_tests:
      - grain: {arguments: {columns: [settlement_date, allocation_round, account, fund_code, isin, part_number]}}
    columns:
      - {name: settlement_date, data_type: date, description: "The day on which it was first due."}
      - {name: allocation_round, data_type: integer, description: "The round of that deadline."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: fund_code, data_type: string, description: "The fund, for a trust account."}
      - {name: isin, data_type: string, description: "The issue."}
      - {name: part_number, data_type: integer, description: "Its place among the failed parts, from 1."}
      - {name: side, data_type: string, description: "DELIVER or RECEIVE, for the account."}
      - {name: face_amount, data_type: "decimal(30,5)", description: "The face that failed, in yen."}
      - {name: settlement_amount, data_type: "decimal(30,5)", description: "Its share of the first day's market value."}
      - {name: is_open, data_type: boolean, description: "Whether it is still failing."}
      - {name: deferred_to, data_type: date, description: "The day on which it settled, or while it is open the next business day."}
      - {name: deadline, data_type: string, description: "The Tokyo time by which it must settle on that day."}
      - {name: fail_days, data_type: integer, description: "Calendar days up to, not including, the day that it settled or the as-of date."}
      - {name: fail_charge, data_type: "decimal(30,5)", description: "The charge by JSDA's formula, which the deliverer owes."}
      - {name: is_inferred, data_type: boolean, description: "Whether it is a receipt that Daicho inferred from a deliverer's fail."}
      - {name: missing_reason, data_type: string, description: "Why a figure is null."}

  - name: fct_jscc_cleared_eligibility
    description: "One row per account and other cleared trade novated by the as-of date."
    data_tests:
      - grain: {arguments: {columns: [account, trade_id]}}
    columns:
      - {name: account, data_type: string, description: "The netting account."}
      - {name: trade_id, data_type: string, description: "The trade."}
      - {name: is_eligible, data_type: boolean, description: "Whether that type of account may clear it. If not, it is left out of margin and fees."}
      - {name: reason, data_type: string, description: "Why not."}
      - {name: source_file, data_type: string, description: "Its file."}
      - {name: source_row, data_type: bigint, description: "Its row there."}

  - name: fct_jscc_margin_gaps
    description: "One row per account, day and input that a margin average lacks."
    data_tests:
      - grain: {arguments: {columns: [account, business_date, missing_reason]}}
    columns:
      - {name: account, data_type: string, description: "The netting account."}
      - {name: business_date, data_type: date, description: "The day to supply."}
      - {name: missing_reason, data_type: string, description: "What it lacks."}
      - {name: components, data_type: string, description: "The components whose averages it leaves null."}
      - {name: needed_until, data_type: date, description: "The last day whose average looks back to it."}

  - name: fct_jscc_margin_reconciliation
    description: "One row per call of JSCC's and component of it, and one for its total."
    data_tests:
      - grain: {arguments: {columns: [business_date, run, account, component]}}
    columns:
      - {name: business_date, data_type: date, description: "The day."}
      - {name: run, data_type: integer, description: "1 at 07:00, 2 at 11:00, 3 at 14:00."}
      - {name: account, data_type: string, description: "The netting account."}
      - {name: component, data_type: string, description: "PRICE, REPO_RATE, FOS, MARKET_IMPACT, EMERGENCY, MINIMUM, CREDIT_ADD_ON, or REST for what the call does not break down. They add up to TOTAL."}
      - {name: our_amount, data_type: "decimal(30,5)", description: "Daicho's figure."}
      - {name: jscc_amount, data_type: "decimal(30,5)", description: "JSCC's."}
      - {name: difference, data_type: "decimal(30,5)", description: "JSCC's less Daicho's."}
      - {name: status, data_type: string, description: "MATCHED, DIFFERENT, or UNKNOWN when ours is null."}
      - {name: explanation, data_type: string, description: "The term that sets ours, any other term of ours that equals JSCC's figure, and whether ours rests on a forecast or a short history; or what ours lacks."}

  - name: fct_jscc_fee_reconciliation
    description: "One row per bill of JSCC's and item that it has or that Daicho expects."
    data_tests:
      - grain: {arguments: {columns: [fee_month, participant, item]}}
    columns:
      - {name: fee_month, data_type: date, description: "The month's first day."}
      - {name: participant, data_type: string, description: "The clearing participant."}
      - {name: item, data_type: string, description: "The item."}
      - {name: our_volume, data_type: "decimal(30,5)", description: "What Daicho charges it on."}
      - {name: jscc_volume, data_type: "decimal(30,5)", description: "What the bill does."}
      - {name: our_fee, data_type: "decimal(30,5)", description: "Daicho's fee."}
      - {name: jscc_fee, data_type: "decimal(30,5)", description: "The bill's. Zero for an item that it does not have."}
      - {name: difference, data_type: "decimal(30,5)", description: "JSCC's less Daicho's."}
      - {name: volume_effect, data_type: "decimal(30,5)", description: "The part of it that the volumes explain. Null without both."}
      - {name: rate_effect, data_type: "decimal(30,5)", description: "The bill's fee less our tiers' fee on the bill's volume."}
      - {name: status, data_type: string, description: "MATCHED, DIFFERENT, or UNKNOWN when ours is null."}
      - {name: explanation, data_type: string, description: "What is known of the cause, or what ours lacks."}

  - name: fct_gc_repo_unused_rows
    description: "One row per row of a result, fail or cleared trade that cannot be used, and of a balance notice that cannot be allocated."
    data_tests:
      - grain: {arguments: {columns: [load_id, source_row]}}
    columns:
      - {name: load_id, data_type: string, description: "The loaded file: the start of its SHA-256."}
      - {name: source_file, data_type: string, description: "Its name."}
      - {name: source_row, data_type: bigint, description: "The row there."}
      - {name: reason, data_type: string, description: "Why it is not used."}
      - {name: input_kind, data_type: string, description: "The kind of its file, such as gc_repo_balances."}
      - {name: isin, data_type: string, description: "For a balance, its issue."}
      - {name: allocation_date, data_type: date, description: "For a balance, the first day of its notice on which it cannot be allocated. Null if no round has used the notice."}
