unit_tests:
  - name: a_break_is_as_old_as_its_unbroken_run
    model: fct_reconciliation_breaks
    given:
      - input: ref('int_valuation_break_spans')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,valuation_status
          T,A,2026-03-02,2026-03-03,BREAK
          T,A,2026-03-04,2026-03-05,BREAK
          T,A,2026-03-05,9999-12-31,BREAK
      - input: ref('fct_reconciliation')
        format: csv
        rows: |
          trade_id,counterparty_1
          T,A
      - {input: ref('int_pairing_spans'), rows: []}
      - {input: ref('int_pair_spans'), rows: []}
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-09
    expect:
      format: csv
      rows: |
        column_name,first_seen_date,age_days
        valuation_amount,2026-03-04,5
