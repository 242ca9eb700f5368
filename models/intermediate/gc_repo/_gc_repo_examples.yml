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
      - {input: ref('dim_jscc_accounts'), rows: []}
      - {input: ref('dim_dates'), format: sql, rows: select * from marts.dim_dates}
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
