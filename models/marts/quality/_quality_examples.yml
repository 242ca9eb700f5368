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
