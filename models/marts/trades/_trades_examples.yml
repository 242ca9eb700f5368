unit_tests:
  - name: the_status_is_that_at_the_end_of_the_as_of_date
    model: dim_trades
    description: A trade is expired on its expiration date, and an ending after the as-of date has not happened yet.
    given:
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          trade_id,valid_from,expires_on,ended_at,ended_status,is_errored
          expiring,2026-03-02 02:00:00,2026-03-04,,,false
          ended,2026-03-02 02:00:00,2031-03-04,2026-03-04 14:59:59,TERMINATED,false
          ends_later,2026-03-02 02:00:00,2031-03-04,2026-03-04 15:00:00,TERMINATED,false
          not_yet,2026-03-04 15:00:00,2031-03-04,,,false
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date,as_of_end
          2026-03-04,2026-03-04 15:00:00
    expect:
      format: csv
      rows: |
        trade_id,status
        expiring,EXPIRED
        ended,TERMINATED
        ends_later,OUTSTANDING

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
