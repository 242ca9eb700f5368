unit_tests:
  - name: a_lot_is_at_most_five_billion_and_the_last_takes_the_odd_yen
    model: fct_jgb_settlement_lots
    given:
      - input: ref('fct_jgb_netting_items')
        format: csv
        rows: |
          trade_id,side,settlement_date,face_amount,settlement_amount
          T,DELIVER,2026-03-03,12000000000,12000000007
      - {input: ref('fct_jgb_nettings'), rows: []}
      - {input: ref('int_jgb_parameters'), format: sql, rows: select * from intermediate.int_jgb_parameters}
    expect:
      format: csv
      rows: |
        lot_number,face_amount,settlement_amount
        1,5000000000,5000000002
        2,5000000000,5000000002
        3,2000000000,2000000003

  - name: each_day_of_a_fail_is_charged_at_its_own_rate
    model: fct_jgb_fails
    description: 3,650,000,000 a day at 2.5 % for one day and 2 % for two is 250,000 + 2 x 200,000.
    given:
      - input: ref('int_jgb_trades')
        format: csv
        rows: |
          trade_key,trade_id,is_tracked,settlement_method,settlement_date,settled_date,settlement_amount
          k,T,true,DVP,2026-03-03,2026-03-06,3650000000
      - input: ref('stg_jgb_reference_rates')
        format: csv
        rows: |
          effective_date,rate_percent
          2026-01-01,0.5
          2026-03-04,1
      - {input: ref('int_jgb_payments'), rows: []}
      - {input: ref('int_jgb_parameters'), format: sql, rows: select * from intermediate.int_jgb_parameters}
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-10
    expect:
      format: csv
      rows: |
        fail_days,fail_charge,is_open
        3,650000,false
