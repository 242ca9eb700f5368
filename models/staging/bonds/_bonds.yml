models:
  - name: stg_jgb_issues
    description: "One row per JGB issue; the latest file wins."
    columns:
      # Generated input: jgb_issues
      - {name: isin, description: "The issue (code)."}
      - {name: issue_type, description: "Its type (TBILL, FIXED, FLOATING, STRIPS, LINKER, RETAIL)."}
      - {name: coupon_percent, description: "The yearly coupon, paid in halves. For a floater, the current one (percent)."}
      - {name: maturity_date, description: "The day of redemption (date)."}
      - {name: issue_code, description: "Its 9-digit code in JSDA's reference prices (code)."}
      - {name: issue_name, description: "Its name, for our notices (text)."}
      # End of generated input
  - name: stg_jgb_reference_rates
    description: "One row per day from which a reference rate for fail charges applies; the latest file wins."
    columns:
      # Generated input: jgb_reference_rates
      - {name: effective_date, description: "The first day of the rate (date)."}
      - {name: rate_percent, description: "The rate, in percent (percent)."}
      # End of generated input
