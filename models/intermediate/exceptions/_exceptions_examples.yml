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
      - {input: ref('int_difference_causes'), rows: []}
      - {input: ref('int_suspicions'), rows: []}
      - {input: ref('int_as_of'), rows: [{as_of_date: "2026-03-06"}]}
    expect:
      format: csv
      rows: |
        report_id,exception_id
        first,E-066D9E2C2D5E3578
        repeated,E-066D9E2C2D5E3578
        back,E-066D9E2C2D5E3578-20260305

  - name: two_values_show_their_cause_or_none
    model: int_difference_causes
    given:
      - {input: ref('int_difference_faults'), rows: []}
      - input: ref('int_record_faults')
        format: csv
        rows: |
          kind,metric_id,subject,column_name,compared_column,our_report,other_record
          BOOK,differing_book_trades,PERCENT,fixed_rate_leg1,fixed_rate_leg1,1.25,0.0125
          BOOK,differing_book_trades,MILLIONS,notional_amount_leg1,notional_amount_leg1,123,123456789
          BOOK,differing_book_trades,NEARLY,notional_amount_leg1,notional_amount_leg1,1020,100
          BOOK,differing_book_trades,STEPS,notional_schedule_amount_leg1,notional_schedule_amount_leg1,2000;1000,2;1
          BOOK,differing_book_trades,ONE_STEP,notional_schedule_amount_leg1,notional_schedule_amount_leg1,2000;1,2;1
          BOOK,differing_book_trades,NOTATION,spread_leg1,spread_leg1,25,25 bp
          BOOK,differing_book_trades,MONTHS,fixed_rate_payment_frequency_period_multiplier_leg1,fixed_rate_payment_frequency_period_multiplier_leg1,10,1
          BOOK,differing_book_trades,NEGATIVE,valuation_amount,valuation_amount,-1000,1010
          BOOK,differing_book_trades,UPSIDE_DOWN,exchange_rate,exchange_rate,0.01,100
          BOOK,differing_book_trades,PAIR,exchange_rate_basis,exchange_rate_basis,JPY/USD,USD/JPY
          BOOK,differing_book_trades,NINE_HOURS,execution_timestamp,execution_timestamp,2026-03-03T08:00:00Z,2026-03-02T23:00:00Z
          BOOK,differing_book_trades,EIGHT_HOURS,execution_timestamp,execution_timestamp,2026-03-03T07:00:00Z,2026-03-02T23:00:00Z
          BOOK,differing_book_trades,AMERICAN,expiration_date,expiration_date,2031-04-03,2031-03-04
          BOOK,differing_book_trades,ANOTHER_YEAR,expiration_date,expiration_date,2032-04-03,2031-03-04
          BOOK,differing_book_trades,SOLD,direction_1,direction_1,SLLR,BYER
          BOOK,differing_book_trades,NO_DIRECTION,direction_1,direction_1,,BYER
          BOOK,differing_book_trades,PUT,option_type,option_type,PUTO,CALL
      - {input: ref('elements'), format: sql, rows: select * from rulebook.elements}
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('int_fx_rates'), rows: []}
    expect:
      format: csv
      rows: |
        subject,cause,power_of_ten
        PERCENT,SCALE,2
        MILLIONS,SCALE,-6
        NEARLY,,
        STEPS,SCALE,3
        ONE_STEP,,
        NOTATION,SCALE,4
        MONTHS,,
        NEGATIVE,SIGN,
        UPSIDE_DOWN,INVERTED,
        PAIR,INVERTED,
        NINE_HOURS,TIME_ZONE,
        EIGHT_HOURS,,
        AMERICAN,DAY_MONTH,
        ANOTHER_YEAR,,
        SOLD,DIRECTION_REVERSED,
        NO_DIRECTION,,
        PUT,SWAPPED,

  - name: a_cause_may_need_the_other_fields_of_the_comparison
    model: int_difference_causes
    given:
      - input: ref('int_difference_faults')
        format: csv
        rows: |
          kind,metric_id,subject,column_name,compared_column,our_report,other_record
          BREAK,unreconciled_valuations,BOTH_GAIN,valuation_amount,valuation_amount,1000 JPY,1004 JPY
          BREAK,unreconciled_valuations,THOUSANDS,valuation_amount,valuation_amount,5 JPY,-5020 JPY
      - input: ref('int_record_faults')
        format: csv
        rows: |
          kind,metric_id,subject,column_name,compared_column,our_report,other_record,from_date
          BOOK,differing_book_trades,FLOWS,variation_margin_posted_pre_haircut,variation_margin_posted_pre_haircut,,70,2026-03-02
          BOOK,differing_book_trades,FLOWS,variation_margin_collected_pre_haircut,variation_margin_collected_pre_haircut,70,0,2026-03-02
          BOOK,differing_book_trades,RELABELLED,notional_currency_leg1,notional_currency_leg1,JPY,USD,2026-03-02
          BOOK,differing_book_trades,CONVERTED,notional_currency_leg1,notional_currency_leg1,JPY,USD,2026-03-02
          BOOK,differing_book_trades,CONVERTED,notional_amount_leg1,notional_amount_leg1,15100,100,2026-03-02
          BOOK,differing_book_trades,UNRELATED,notional_currency_leg1,notional_currency_leg1,JPY,USD,2026-03-02
          BOOK,differing_book_trades,UNRELATED,notional_amount_leg1,notional_amount_leg1,7000,100,2026-03-02
      - {input: ref('elements'), format: sql, rows: select * from rulebook.elements}
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - input: ref('int_fx_rates')
        format: csv
        rows: |
          currency,calendar_date,rate
          USD,2026-03-02,150
          JPY,2026-03-02,1
    expect:
      format: csv
      rows: |
        subject,column_name,cause
        FLOWS,variation_margin_posted_pre_haircut,SWAPPED
        FLOWS,variation_margin_collected_pre_haircut,SWAPPED
        RELABELLED,notional_currency_leg1,CURRENCY
        CONVERTED,notional_currency_leg1,CURRENCY
        CONVERTED,notional_amount_leg1,CURRENCY
        UNRELATED,notional_currency_leg1,
        UNRELATED,notional_amount_leg1,
        BOTH_GAIN,valuation_amount,SIGN
        THOUSANDS,valuation_amount,SCALE
