models:
  - name: int_jgb_parameters
    description: "One row per span of days in which no JSDA parameter changes."
  - name: int_jgb_payments
    description: "One row per issue and coupon or redemption date."
  - name: int_jgb_coupon_periods
    description: "One row per issue and span of days in which interest accrues from one coupon date. A bill or a strip has one, at no coupon."
  - name: int_jgb_fail_rates
    description: "One row per span of days with one yearly percentage for fail charges."
