unit_tests:
  - name: payments_accumulate_and_the_latest_of_each_wins
    model: fct_other_payments
    given:
      - input: ref('int_reported_payments')
        format: csv
        rows: |
          trade_id,side,step,event_at,payment_type,payment_date,amount
          T,A,1,2026-03-02 02:00:00,UFRO,2026-03-04,5
          T,A,2,2026-03-03 02:00:00,UFRO,2026-04-01,6
          T,A,3,2026-03-04 02:00:00,UFRO,2026-03-04,7
      - {input: ref('int_errored_sides'), rows: []}
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_end
          2026-03-04 15:00:00
    expect:
      format: csv
      rows: |
        payment_date,amount
        2026-03-04,7
        2026-04-01,6
