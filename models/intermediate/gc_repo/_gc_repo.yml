models:
  - name: int_gc_repo_parameters
    description: "One row per span of days in which no JSCC parameter changes."
  - name: int_gc_repo_rounds
    description: "One row per business day and allocation round, with the hours in which applications and notices count for it."
  - name: int_gc_repo_trades
    description: "One row per GC repo traded by the as-of date, with its round and why JSCC would not clear it."
  - name: int_gc_repo_sides
    description: "One row per cleared trade and account."
  - name: int_gc_repo_days
    description: "One row per business day from the first novation to the as-of date, with the lot size in force."
  - name: int_gc_repo_holders
    description: "One row per holder: an account, or one fund of a trust account, which nets, allocates and settles alone."
  - name: int_gc_repo_baskets
    description: "One row per span of days, basket and type of issue that it takes."
  - name: int_gc_repo_round_nets
    description: "One row per round, basket and holder with starts or rewinds to allocate."
  - name: int_gc_repo_result_lines
    description: "One row per line of JSCC's results by the as-of date, with why it cannot be used."
  - name: int_gc_repo_results
    description: "One row per round, basket and holder for which JSCC's result is known."
  - name: int_gc_repo_pair_sides
    description: "One row per forecast pair and end of it, with whether that end is known or has a result."
  - name: int_gc_repo_reported_fails
    description: "One row per failed part that is loaded or follows from one, with why it cannot be used."
  - name: int_jscc_margin_rules
    description: "One row per business day, account of ours, run and margin term that it has."
  - name: int_jscc_margin_history
    description: "One row per business day, account of ours and figure that is averaged, with its average."
  - name: int_jscc_fee_tiers
    description: "One row per span of days, fee item and tier."
  - name: int_gc_repo_prices
    description: "One row per business day and issue with a usable price, accrued interest included."
  - name: int_gc_repo_basket_issues
    description: "One row per business day, basket and issue that may be allocated to it."
  - name: int_gc_repo_notices
    description: "One row per round, holder and issue that it notified."
  - name: int_gc_repo_allocator
    description: "One row per round, basket and pair of holders, with the issues forecast. Pairing is sequential, so it is done in Python."
  - name: int_gc_repo_bond_legs
    description: "One row per account, issue, novation and day on which named bonds move."
  - name: int_gc_repo_cash_legs
    description: "One row per account, issue or basket, novation and day on which trades start or end."
  - name: int_jscc_issue_risks
    description: "One row per business day, margin scope, account and issue with a net position."
  - name: int_jscc_offset_credits
    description: "One row per business day, margin scope and account, with its credit for opposite risks."
  - name: int_jscc_scope_risks
    description: "One row per business day, margin scope, account and component, and one more where some bonds are unknown."
  - name: int_jscc_risk_terms
    description: "One row per business day, account, run and candidate for a risk component."
  - name: int_jscc_fos_terms
    description: "One row per business day, account, run and part of the FOS component."
  - name: int_jscc_fee_volumes
    description: "One row per thing that a fee item is charged on, by account and day."
  - {name: int_gc_repo_allocations, description: "One row per row of fct_gc_repo_allocations, which publishes it."}
  - {name: int_jscc_accounts, description: "One row per row of dim_jscc_accounts, which publishes it."}
  - {name: int_jscc_cleared_eligibility, description: "One row per row of fct_jscc_cleared_eligibility, which publishes it."}
  - {name: int_gc_repo_basket_nets, description: "One row per row of fct_gc_repo_basket_nets, which publishes it."}
  - {name: int_gc_repo_settlement_lots, description: "One row per row of fct_gc_repo_settlement_lots, which publishes it."}
  - {name: int_gc_repo_delivery_adjustments, description: "One row per row of fct_gc_repo_delivery_adjustments, which publishes it."}
  - {name: int_gc_repo_variation_margin, description: "One row per row of fct_gc_repo_variation_margin, which publishes it."}
  - {name: int_gc_repo_obligations, description: "One row per row of fct_gc_repo_obligations, which publishes it."}
  - {name: int_gc_repo_settlements, description: "One row per row of fct_gc_repo_settlements, which publishes it."}
  - {name: int_gc_repo_fails, description: "One row per row of fct_gc_repo_fails, which publishes it."}
  - {name: int_gc_repo_positions, description: "One row per row of fct_gc_repo_positions, which publishes it."}
  - {name: int_jsda_issue_prices, description: "One row per line of JSDA's reference prices and issue of yours that it may be."}
  - {name: int_gc_repo_unused_balances, description: "One row per row of a balance notice that cannot be allocated on some day, with the first such day."}
