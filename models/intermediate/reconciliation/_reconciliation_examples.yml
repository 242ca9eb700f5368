unit_tests:
  - name: legs_align_by_direction_and_twelve_months_are_a_year
    model: int_pair_spans
    description: B numbers its legs the other way round, and gives the same frequency in other words. Only the second trade's rate differs.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          report_id,trade_id,counterparty_1,counterparty_2,has_held,is_dtcc,from_date,to_date,direction_2_leg1,direction_2_leg2,fixed_rate_leg1,fixed_rate_leg2,fixed_rate_payment_frequency_period_leg1,fixed_rate_payment_frequency_period_multiplier_leg1,fixed_rate_payment_frequency_period_leg2,fixed_rate_payment_frequency_period_multiplier_leg2
          a1,T1,A,B,true,false,2026-03-02,9999-12-31,MAKE,TAKE,0.01,,YEAR,1,,
          b1,T1,B,A,true,false,2026-03-02,9999-12-31,MAKE,TAKE,,0.01,,,MNTH,12
          a2,T2,A,B,true,false,2026-03-02,9999-12-31,MAKE,TAKE,0.01,,,,,
          b2,T2,B,A,true,false,2026-03-02,9999-12-31,MAKE,TAKE,,0.02,,,,
      - {input: ref('int_period_payments'), rows: []}
      - {input: ref('int_changes'), rows: []}
      - input: ref('int_options')
        format: csv
        rows: |
          tolerance_rate,tolerance_execution_seconds
          0,3600
    expect:
      format: csv
      rows: |
        report_id,break_count
        a1,0
        b1,0
        a2,1
        b2,1

  - name: a_lone_side_is_pending_through_its_deadline_and_unpaired_after
    model: int_pairing_periods
    overrides: {macros: {is_incremental: false}}
    description: Executed on Monday, so the other side has until the end of Wednesday. The CCP reports a cleared trade.
    given:
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          report_id,counterparty_2,cleared,has_held,arose_at,from_date,to_date
          alone,B,N,true,2026-03-02 02:00:00,2026-03-02,9999-12-31
          cleared,B,Y,true,2026-03-02 02:00:00,2026-03-02,9999-12-31
      - {input: ref('int_reporting_entities'), rows: [{party_id: B}]}
      - {input: ref('int_pair_spans'), rows: []}
      - input: ref('int_options')
        format: csv
        rows: |
          is_own_side_only
          false
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - {input: ref('int_changes'), rows: []}
      - input: ref('regime_dates')
    expect:
      format: csv
      rows: |
        report_id,pairing_status,from_date,to_date
        alone,PENDING,2026-03-02,2026-03-05
        alone,UNPAIRED,2026-03-05,9999-12-31
        cleared,SINGLE_SIDED,2026-03-02,9999-12-31

  - name: valuations_agree_within_the_tolerance_and_with_opposite_signs
    model: int_valuation_pairs
    description: A values at Tokyo's close and B at London's, which is the next day in Tokyo.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: csv
        rows: |
          trade_id,side,counterparty_2
          T,A,B
          T,B,A
      - input: ref('int_reported_valuations')
        format: csv
        rows: |
          trade_id,side,counterparty_1,valued_at,valuation_amount,valuation_currency
          T,A,A,2026-03-02 06:00:00,1000,JPY
          T,B,B,2026-03-02 17:00:00,-975,JPY
          T,A,A,2026-03-03 06:00:00,1000,JPY
          T,B,B,2026-03-03 17:00:00,-974,JPY
          T,A,A,2026-03-04 06:00:00,1000,JPY
          T,B,B,2026-03-04 17:00:00,1000,JPY
      - {input: ref('int_changes'), rows: []}
      - input: ref('int_options')
        format: csv
        rows: |
          tolerance_valuation
          0.025
    expect:
      format: csv
      rows: |
        counterparty_1,utc_date,is_plainly_agreed
        A,2026-03-02,true
        B,2026-03-02,true
        A,2026-03-03,false
        B,2026-03-03,false
        A,2026-03-04,false
        B,2026-03-04,false
