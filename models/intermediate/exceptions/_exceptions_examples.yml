unit_tests:
  - name: spans_that_touch_are_one_exception_and_a_recurrence_has_its_day
    model: int_exception_cases
    description: The last span begins after the as-of date. The hash is that of "FINDING|C|||T".
    given:
      - input: ref('int_report_faults')
        format: csv
        rows: |
          kind,check_id,subject,report_id,from_date,to_date
          FINDING,C,T,first,2026-03-02,2026-03-03
          FINDING,C,T,repeated,2026-03-03,2026-03-04
          FINDING,C,T,back,2026-03-05,2026-03-06
          FINDING,C,T,not_yet,2026-03-09,9999-12-31
      - {input: ref('int_metric_faults'), rows: []}
      - {input: ref('int_book_faults'), rows: []}
      - {input: ref('int_book_rows'), rows: []}
      - {input: ref('int_options'), rows: []}
      - {input: ref('int_difference_faults'), rows: []}
      - {input: ref('int_record_faults'), rows: []}
      - {input: ref('int_as_of'), rows: [{as_of_date: "2026-03-06"}]}
    expect:
      format: csv
      rows: |
        report_id,exception_id
        first,E-066D9E2C2D5E3578
        repeated,E-066D9E2C2D5E3578
        back,E-066D9E2C2D5E3578-20260305
