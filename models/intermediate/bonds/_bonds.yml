models:
  - name: int_jgb_parameters
    description: "One row per span of days in which no JSDA parameter changes."
  - name: int_jgb_payments
    description: "One row per issue and coupon or redemption date."
