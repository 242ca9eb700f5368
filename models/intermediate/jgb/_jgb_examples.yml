unit_tests:
  - name: equal_faces_pair_off_before_the_rest_is_aggregated
    model: int_jgb_netting_sets
    description: Of what is left, all of the smaller side nets (30), and the larger in rank until it exceeds that (25 + 20). The 10 settles gross.
    given:
      - input: ref('int_jgb_lots')
        format: csv
        rows: |
          trade_key,side,face_amount,agreed_method
          d50,DELIVER,50,AGGREGATE
          r50,RECEIVE,50,AGGREGATE
          r30,RECEIVE,30,AGGREGATE
          d25,DELIVER,25,AGGREGATE
          d20,DELIVER,20,AGGREGATE
          d10,DELIVER,10,AGGREGATE
      - {input: ref('int_jgb_agreed_lots'), rows: []}
    expect:
      format: csv
      rows: |
        trade_key,method
        d50,PAIR_OFF
        r50,PAIR_OFF
        r30,AGGREGATE
        d25,AGGREGATE
        d20,AGGREGATE

  - name: jsdas_gensaki_sample_adds_up_and_a_yen_more_does_not
    model: int_jgb_execution_findings
    description: 99.963 at 0.11 % for three days gives 99.9639038.
    overrides: {macros: {checks_table: intermediate.int_jgb_checks}}
    given:
      - input: ref('int_jgb_execution_lines')
        format: csv
        rows: |
          source_row,layout,isin,start_date,end_date,face_amount,price,rate,start_amount,end_price,end_amount
          1,gensaki,JP3633400001,2026-03-06,2026-03-09,5000000000,99.963,0.11,4998150000,99.9639038,4998195190
          2,gensaki,JP3633400001,2026-03-06,2026-03-09,5000000000,99.963,0.11,4998150000,99.9639038,4998195191
      - {input: ref('int_jgb_coupon_periods'), rows: []}
      - {input: ref('int_jgb_checks'), format: sql, rows: select * from intermediate.int_jgb_checks}
    expect:
      format: csv
      rows: |
        source_row,check_id,message_en
        2,GENSAKI_END_AMOUNT,Face and end price give 4998195190.

  - name: a_cancellation_withdraws_one_of_two_equal_lines
    model: int_jgb_execution_lines
    given:
      - input: ref('stg_jgb_execution_notices')
        format: csv
        rows: |
          line_id,file_order,trade_number,message
          1,1,0001,
          2,1,0001,
          3,2,0001,cancel
          4,2,0002,cancel
    expect:
      format: csv
      rows: |
        line_id,has_counterpart
        1,true
        2,false
        3,true
        4,false

  - name: a_lot_is_at_most_five_billion_and_the_last_takes_the_odd_yen
    model: int_jgb_lots
    given:
      - input: ref('int_jgb_trades')
        format: csv
        rows: |
          trade_key,lot_face,face_amount,settlement_amount
          T,5000000000,12000000000,12000000007
      - {input: ref('int_jgb_notice_matches'), format: sql, rows: select * from intermediate.int_jgb_notice_matches limit 0}
    expect:
      format: csv
      rows: |
        lot_number,face_amount,settlement_amount
        1,5000000000,5000000002
        2,5000000000,5000000002
        3,2000000000,2000000003
