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
  - name: int_gc_repo_accounts
    description: "One row per netting account that is listed or has traded."
  - name: int_gc_repo_prices
    description: "One row per business day and issue with a usable price, accrued interest included."
  - name: int_gc_repo_basket_issues
    description: "One row per business day, basket and issue that may be allocated to it."
  - name: int_gc_repo_notices
    description: "One row per round, account and issue that it notified."
  - name: int_gc_repo_positions
    description: "One row per round, basket and pair of accounts, with the issues allocated. Pairing is sequential, so it is done in Python."
  - name: int_gc_repo_bond_legs
    description: "One row per account, issue, novation and day on which named bonds move."
  - name: int_gc_repo_cash_legs
    description: "One row per account, issue or basket, novation and day on which trades start or end."
  - name: int_jscc_issue_risks
    description: "One row per business day, margin scope, account and issue with a net position."
  - name: int_jscc_offset_credits
    description: "One row per business day, margin scope and account, with its credit for opposite risks."
  - name: int_jscc_scope_risks
    description: "One row per business day, margin scope, account and component, and one more where collateral could not be allocated."
  - name: int_jscc_risk_terms
    description: "One row per business day, account, run and candidate for a risk component."
  - name: int_jscc_fos_terms
    description: "One row per business day, account, run and part of the FOS component."
  - name: int_jscc_fee_volumes
    description: "One row per thing that a fee item is charged on, by account and day."
