unit_tests:
  - name: day_metrics_add_up_over_the_period_and_state_metrics_do_not
    model: fct_quality_scorecard
    given:
      - input: ref('fct_quality_metrics')
        format: csv
        rows: |
          as_of_date,metric_id,numerator,denominator
          2026-03-02,late_reports,3,100
          2026-03-03,late_reports,0,100
          2026-03-02,unpaired_trades,9,10
          2026-03-03,unpaired_trades,0,10
          2026-03-03,unknown_mic,0,0
      - input: ref('dim_metrics')
        format: csv
        rows: |
          metric_id,grain,amber_above,red_above
          late_reports,day,0.01,0.05
          unpaired_trades,state,0.01,0.05
          unknown_mic,day,0.01,0.05
      - {input: ref('int_subject_counts'), rows: []}
      - {input: ref('int_settled_cases'), rows: [{metric_id: late_reports, counterparty_1: A, mended_count: 0, waived_count: 2}]}
      - input: ref('dim_build')
        format: csv
        rows: |
          as_of_date,scorecard_start
          2026-03-03,2026-03-02
    expect:
      format: csv
      rows: |
        metric_id,rate,status,standing_status,gate_status
        late_reports,0.015,AMBER,AMBER,GREEN
        unpaired_trades,0,GREEN,GREEN,GREEN
        unknown_mic,,NOT_APPLICABLE,NOT_APPLICABLE,NOT_APPLICABLE

  - name: months_carry_exceptions_forward_and_only_the_latest_knows_its_waivers
    model: fct_monthly_quality
    given:
      - {input: ref('dim_build'), rows: [{history_start: 2026-01-30, as_of_date: 2026-03-02}]}
      - input: ref('dim_dates')
        format: csv
        rows: |
          calendar_date
          2025-12-31
          2026-01-30
          2026-01-31
          2026-02-01
          2026-02-28
          2026-03-01
          2026-03-02
          2026-03-03
      - input: ref('fct_quality_metrics')
        format: csv
        rows: |
          as_of_date,metric_id,numerator,denominator
          2026-01-30,reports_with_errors,1,1
          2026-01-31,reports_with_errors,0,3
          2026-01-31,late_reports,1,2
          2026-02-28,reports_with_errors,0,0
          2026-03-01,reports_with_errors,0,5
      - input: ref('fct_exceptions')
        format: csv
        rows: |
          opened_date,resolved_date,status,resolution
          2025-12-01,2025-12-31,RESOLVED,MENDED
          2025-12-01,2026-02-01,RESOLVED,MENDED
          2026-01-31,2026-01-31,RESOLVED,PAST
          2026-02-28,,WAIVED,
          ,,OPEN,
    expect:
      format: csv
      rows: |
        month_start,is_partial,report_count,faulty_rate,late_rate,brought_forward_count,opened_count,mended_count,closed_count,unresolved_count,waived_count
        2026-01-01,true,4,0.25,0.5,2,1,0,1,2,
        2026-02-01,false,0,,,2,1,1,0,2,
        2026-03-01,true,5,0,,2,0,0,0,2,1
