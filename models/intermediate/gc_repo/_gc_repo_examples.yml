unit_tests:
  - name: jscc_clears_only_what_its_outline_lists
    model: int_gc_repo_trades
    given:
      - input: ref('stg_gc_repo_trades')
        format: csv
        rows: |
          trade_id,basket,trade_date,applied_at,start_date,end_date,start_amount,end_amount,haircut_percent
          eligible,LARGE,2026-03-02,2026-03-02 01:00:00,2026-03-02,2026-03-03,10000000,10000010,
          odd,LARGE,2026-03-02,2026-03-02 01:00:00,2026-03-02,2026-03-03,15000000,15000010,2
      - {input: ref('int_gc_repo_rounds'), format: sql, rows: select * from intermediate.int_gc_repo_rounds}
      - {input: ref('int_gc_repo_parameters'), format: sql, rows: select * from intermediate.int_gc_repo_parameters}
      - {input: ref('int_gc_repo_baskets'), format: sql, rows: select * from intermediate.int_gc_repo_baskets}
      - {input: ref('int_jscc_accounts'), rows: []}
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-02
    expect:
      format: csv
      rows: |
        trade_id,allocation_round,reason
        eligible,2,
        odd,2,e: the start amount is not a positive multiple of the unit; i: it has a haircut

  - name: a_term_repo_is_unwound_and_wound_again_each_business_day
    model: int_gc_repo_obligations
    given:
      - input: ref('int_gc_repo_trades')
        format: csv
        rows: |
          trade_id,deliverer_account,receiver_account,allocation_round,start_date,end_date,start_amount,end_amount
          T,A,B,2,2026-03-05,2026-03-09,1000,1004
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
    expect:
      format: csv
      rows: |
        settlement_date,obligation,allocation_round,deliverer_account,amount
        2026-03-05,START,2,A,1000
        2026-03-06,UNWIND,1,B,1000
        2026-03-06,REWIND,1,A,1000
        2026-03-09,END,1,B,1004
