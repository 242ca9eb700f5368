unit_tests:
  - name: what_a_correction_replaced_is_kept_for_the_days_that_it_was_wrong
    model: int_terms_by_day
    description: A CORR of the 17th replaces the NEWT from its start. By the second book the trade has matured, and is not outstanding.
    overrides: {macros: {is_incremental: false}}
    given:
      - {input: ref('int_changes'), rows: []}
      - input: ref('int_listed_days')
        rows: [{counterparty_1: A, on_date: 2026-03-06, has_book: true}, {counterparty_1: A, on_date: 2026-03-16, has_book: true}]
      - input: ref('int_book_rows')
        format: csv
        rows: |
          trade_id,counterparty_1,book_date
          T,A,2026-03-06
          NEVER,A,2026-03-16
      - {input: ref('stg_alleges'), rows: []}
      - {input: ref('int_dates'), rows: [{calendar_date: 2026-03-02, reporting_deadline: 2026-03-04}]}
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          report_id,trade_id,counterparty_1,action_number,has_held,is_errored,valid_from,from_date,to_date
          newt,T,A,1,false,false,2026-03-02 02:00:00,2026-03-02,2026-03-02
          corr,T,A,2,true,false,2026-03-02 02:00:00,2026-03-02,2026-03-10
      - input: ref('int_action_judgements')
        format: csv
        rows: |
          report_id,trade_id,side,step,action_type,carries_terms,disposition,is_known,report_kind,event_at,report_date,expiration_date
          newt,T,A,1,NEWT,true,ACCEPTED,true,ACTION,2026-03-02 02:00:00,2026-03-02,2026-03-10
          corr,T,A,2,CORR,true,ACCEPTED,true,ACTION,2026-03-02 02:00:00,2026-03-17,2026-03-10
    expect:
      format: csv
      rows: |
        trade_id,on_date,report_id,trade_status,withdrawn_date
        T,2026-03-06,corr,OUTSTANDING,
        T,2026-03-06,newt,OUTSTANDING,2026-03-17
        T,2026-03-16,newt,EXPIRED,2026-03-17
        NEVER,2026-03-16,,,

  - name: a_trade_keeps_its_later_uti_and_a_shared_reference_gets_its_book
    model: int_book_references
    description: Deal 1 has its UTI on the second day. The FX swap's far leg has none, beside its near leg's. Two books have a deal 3.
    given:
      - input: ref('stg_book')
        format: csv
        rows: |
          counterparty_1,book_name,book_date,trade_reference,uti,notional_amount_leg1
          A,RATES,2026-03-02,1,,5
          A,RATES,2026-03-03,1,U1,5
          A,FX,2026-03-02,2,NEAR,5
          A,FX,2026-03-02,2,,5
          A,RATES,2026-03-02,3,,5
          A,FX,2026-03-02,3,,5
    expect:
      format: csv
      rows: |
        book,trade_reference,trade_id
        RATES,1,U1
        FX,2,2
        RATES,3,RATES/3
        FX,3,FX/3
