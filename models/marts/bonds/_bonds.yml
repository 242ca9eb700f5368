models:
  - name: fct_jgb_fail_totals
    description: "One row per counterparty and month in which fails ended. Open ones count in the as-of month. Your GC repo fails are in JSCC's rows."
    data_tests:
      - grain: {arguments: {columns: [counterparty, fail_month, market, participant]}}
    columns:
      - {name: counterparty, data_type: string, description: "The counterparty, or JSCC for GC repo."}
      - {name: fail_month, data_type: date, description: "The month's first day."}
      - {name: fail_count, data_type: bigint, description: "Its fails."}
      - {name: open_count, data_type: bigint, description: "Those still open."}
      - {name: charges_receivable, data_type: "decimal(38,5)", description: "Charges that they owe us. Null if one is unknown."}
      - {name: charges_payable, data_type: "decimal(38,5)", description: "Charges that we owe them. Null if one is unknown."}
      - {name: net_receivable, data_type: "decimal(38,5)", description: "The first less the second."}
      - {name: market, data_type: string, description: "BILATERAL or GC_REPO."}
      - {name: participant, data_type: string, description: "For GC repo, the clearing participant whose accounts failed or were failed."}
      - {name: unknown_count, data_type: bigint, description: "Fails whose charge is unknown. Each has a missing_reason in fct_jgb_fails or fct_gc_repo_fails."}
