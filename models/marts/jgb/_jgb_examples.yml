unit_tests:
  - name: each_day_of_a_fail_is_charged_at_its_own_rate
    model: fct_jgb_fails
    description: 3,650,000,000 a day at 2.5 % for one day and 2 % for two is 250,000 + 2 x 200,000. The part that was on time is not charged.
    given:
      - input: ref('int_jgb_parts')
        format: csv
        rows: |
          trade_id,status,has_fail_charges,is_open,settlement_date,end_date,settlement_amount
          T,FAIL,true,false,2026-03-03,2026-03-06,3650000000
          T,IN_TIME,true,false,2026-03-03,2026-03-03,5000000000
      - input: ref('int_jgb_fail_rates')
        format: csv
        rows: |
          from_date,to_date,charge_percent
          2026-01-01,2026-03-04,2.5
          2026-03-04,9999-12-31,2
    expect:
      format: csv
      rows: |
        fail_days,fail_charge,is_open
        3,650000,false
