unit_tests:
  - name: a_report_counts_once_in_a_metric_however_many_findings_it_has
    model: int_report_evidence
    given:
      - input: ref('int_findings')
        format: csv
        rows: |
          report_id,disposition,rule_id,severity,element_number,column_name,is_known
          r,REJECTED,VALUE_CHECK_DIGITS,error,8,counterparty_2,true
          r,REJECTED,LIFECYCLE_STATE,error,101,action_type,true
      - {input: ref('int_elements'), format: sql, rows: select * from intermediate.int_elements}
      - {input: ref('int_reports'), rows: []}
      - {input: ref('int_judgements'), rows: []}
    expect:
      format: csv
      rows: |
        metric_id,detail
        rejected_reports,LIFECYCLE_STATE action_type
        reports_with_errors,LIFECYCLE_STATE action_type
        invalid_lei,VALUE_CHECK_DIGITS counterparty_2

  - name: an_unconfirmed_trade_counts_from_the_day_it_is_overdue
    model: int_side_evidence
    given:
      - input: ref('int_side_facts')
        format: csv
        rows: |
          trade_id,confirmed,from_date,to_date,confirmation_overdue_date
          waiting,NCNF,2026-03-02,9999-12-31,2026-03-10
          confirmed,ECNF,2026-03-02,9999-12-31,2026-03-10
    expect:
      format: csv
      rows: |
        metric_id,trade_id,from_date
        unconfirmed_trades,waiting,2026-03-10

  - name: totals_change_only_on_the_days_that_a_span_starts_or_ends
    model: int_metric_totals
    given:
      - input: ref('int_quality_evidence')
        format: csv
        rows: |
          metric_id,from_date,to_date
          unpaired_trades,2026-03-05,2026-03-07
      - input: ref('int_populations')
        format: csv
        rows: |
          population,from_date,to_date,size
          pairable_sides,2026-03-02,2026-03-10,4
      - input: ref('metrics')
        format: csv
        rows: |
          metric_id,population
          unpaired_trades,pairable_sides
    expect:
      format: csv
      rows: |
        from_date,numerator,denominator
        2026-03-02,0,4
        2026-03-05,1,4
        2026-03-07,0,4
        2026-03-10,0,0
