unit_tests:
  - name: a_term_repo_is_unwound_and_wound_again_each_business_day
    model: fct_gc_repo_obligations
    given:
      - input: ref('int_gc_repo_trades')
        format: csv
        rows: |
          trade_id,deliverer_account,receiver_account,allocation_round,start_date,end_date,start_amount,end_amount
          T,A,B,2,2026-03-05,2026-03-09,1000,1004
      - {input: ref('dim_dates'), format: sql, rows: select * from marts.dim_dates}
    expect:
      format: csv
      rows: |
        settlement_date,obligation,allocation_round,deliverer_account,amount
        2026-03-05,START,2,A,1000
        2026-03-06,UNWIND,1,B,1000
        2026-03-06,REWIND,1,A,1000
        2026-03-09,END,1,B,1004

  - name: the_largest_term_binds_unless_one_is_unknown
    model: fct_jscc_margin_terms
    given:
      - input: ref('int_jscc_risk_terms')
        format: csv
        rows: |
          component,term,amount
          PRICE,NET,700
          PRICE,FLOOR,100
          REPO_RATE,NET,50
          REPO_RATE,FLOOR,
      - {input: ref('int_jscc_fos_terms'), rows: []}
    expect:
      format: csv
      rows: |
        component,term,is_binding
        PRICE,NET,true
        PRICE,FLOOR,false
        REPO_RATE,NET,
        REPO_RATE,FLOOR,
