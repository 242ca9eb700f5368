unit_tests:
  - name: a_rate_is_crossed_and_stands_until_the_next
    model: int_fx_rates
    description: "The ECB quotes both against the euro: 165 / 1.1 is 150 yen a dollar."
    given:
      - input: ref('stg_fx_rates')
        format: csv
        rows: |
          rate_date,base_currency,quote_currency,rate
          2026-03-02,EUR,JPY,165
          2026-03-02,EUR,USD,1.1
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - input: ref('int_options')
        format: csv
        rows: |
          base_currency,rate_days
          JPY,45
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-03
    expect:
      format: csv
      rows: |
        currency,calendar_date,rate
        EUR,2026-03-02,165
        EUR,2026-03-03,165
        JPY,2026-03-02,1
        JPY,2026-03-03,1
        USD,2026-03-02,150
        USD,2026-03-03,150

  - name: the_latest_valuation_time_of_a_day_wins_then_the_latest_report
    model: int_valuations
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_reported_valuations')
        format: csv
        rows: |
          report_id,trade_id,side,valuation_date,valued_at,sequence_number,valuation_amount
          first,T,A,2026-03-02,2026-03-02 08:00:00,1,10
          resent,T,A,2026-03-02,2026-03-02 08:00:00,2,11
          earlier,T,A,2026-03-02,2026-03-02 06:00:00,3,12
          next_day,T,A,2026-03-03,2026-03-03 08:00:00,4,20
      - {input: ref('int_errored_sides'), rows: []}
      - {input: ref('int_changes'), rows: []}
      - {input: ref('int_dates'), rows: []}
      - {input: ref('int_options'), rows: [{stale_days: 14}]}
    expect:
      format: csv
      rows: |
        valuation_date,valuation_amount,prior_amount
        2026-03-02,11,
        2026-03-03,20,11

  - name: a_rate_is_not_used_once_it_is_too_old
    model: int_fx_rates
    given:
      - input: ref('stg_fx_rates')
        format: csv
        rows: |
          rate_date,base_currency,quote_currency,rate
          2026-03-02,USD,JPY,150
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - input: ref('int_options')
        format: csv
        rows: |
          base_currency,rate_days
          JPY,1
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-09
    expect:
      format: csv
      rows: |
        currency,calendar_date
        JPY,2026-03-02
        JPY,2026-03-03
        USD,2026-03-02
        USD,2026-03-03

  - name: initial_margin_that_spans_sets_is_held_once
    model: int_set_exposures
    description: The first set needs 100 of the 300. The second gets the other 200, and its 400 is half covered.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_set_pools')
        format: csv
        rows: |
          netting_set_id,pool_id,calendar_date,trade_count,initial_date,initial_collected_post,variation_collected_post,variation_posted_post,day_digest
          V1,I,2026-03-02,1,2026-03-02,300,0,0,1
          V2,I,2026-03-02,1,2026-03-02,300,0,0,1
      - input: ref('int_set_values')
        format: csv
        rows: |
          netting_set_id,calendar_date,net_value,day_digest
          V1,2026-03-02,100,1
          V2,2026-03-02,400,1
          ,2026-03-02,,1
    expect:
      format: csv
      rows: |
        netting_set_id,margin_held,uncollateralised_exposure
        V1,100,0
        V2,200,200
