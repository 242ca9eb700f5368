# A test's name starts with its check. Rows that are not is_counted give no counts, so each test expects only the suspect values.
unit_tests:
  - name: delta_percent_stops_at_a_hundred
    model: int_valuation_judgements
    given:
      - input: ref('int_odd_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_date,valuation_currency,delta
          T,A,percent,2026-03-03,JPY,-45
          T,A,barrier,2026-03-04,JPY,1.8
          T,A,amount,2026-03-05,JPY,2500000
      - {input: ref('int_as_of'), rows: [{as_of_date: 2026-03-13, history_start: 2026-03-02}]}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,asset_class
          T,A,2026-03-02,9999-12-31,2031-03-02,CURR
      - {input: ref('int_fx_rates'), rows: []}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_valuation_jumps'), rows: []}
      - {input: ref('int_valuations'), rows: []}
      - {input: ref('int_latest_valuations'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,check_id,power_of_ten
        percent,DELTA_PERCENT,2

  - name: value_is_notional_in_either_currency
    model: int_valuation_judgements
    given:
      - input: ref('int_odd_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_date,valuation_currency,valuation_amount
          T,A,dollars,2026-03-03,USD,-985
          T,A,converted,2026-03-04,JPY,151000
          T,A,large,2026-03-05,USD,970
      - {input: ref('int_as_of'), rows: [{as_of_date: 2026-03-13, history_start: 2026-03-02}]}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,notional_amount_leg1,notional_currency_leg1
          T,A,2026-03-02,9999-12-31,2031-03-02,1000,USD
      - input: ref('int_fx_rates')
        format: csv
        rows: |
          currency,calendar_date,rate
          USD,2026-03-04,150
          JPY,2026-03-04,1
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_valuation_jumps'), rows: []}
      - {input: ref('int_valuations'), rows: []}
      - {input: ref('int_latest_valuations'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,check_id
        dollars,VALUE_IS_NOTIONAL
        converted,VALUE_IS_NOTIONAL

  - name: option_sign_waits_for_the_premium
    model: int_valuation_judgements
    given:
      - input: ref('int_odd_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_date,valuation_currency,valuation_amount
          T,A,unpaid,2026-03-03,JPY,-50
          T,A,paid,2026-03-05,JPY,-50
          T,A,right,2026-03-06,JPY,50
      - {input: ref('int_as_of'), rows: [{as_of_date: 2026-03-13, history_start: 2026-03-02}]}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,contract_type,option_type,direction_1,option_premium_payment_date
          T,A,2026-03-02,9999-12-31,2031-03-02,OPTN,CALL,BYER,2026-03-04
      - {input: ref('int_fx_rates'), rows: []}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_valuation_jumps'), rows: []}
      - {input: ref('int_valuations'), rows: []}
      - {input: ref('int_latest_valuations'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,check_id,cause
        paid,OPTION_SIGN,SIGN

  - name: value_spike_is_the_way_out_and_not_the_way_back
    model: int_valuation_jumps
    description: "An ordinary day moves this forward by 4,000, and a leap by over 60,000."
    given:
      - input: ref('int_odd_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_date,valuation_currency,valuation_amount,prior_date,prior_amount,prior_currency,prior_move
          TWICE,A,out,2026-03-03,JPY,9000000,2026-03-02,10000,JPY,3000
          TWICE,A,back,2026-03-04,JPY,11000,2026-03-03,9000000,JPY,8990000
          TWICE,A,out_again,2026-03-06,JPY,120000,2026-03-05,11000,JPY,2000
          TWICE,A,back_again,2026-03-09,JPY,13000,2026-03-06,120000,JPY,109000
          TWICE,A,ordinary,2026-03-10,JPY,9000,2026-03-09,100,JPY,3000
          SHOCK,A,shock,2026-03-03,JPY,90000,2026-03-02,1000,JPY,2000
          FIRST,A,after_first,2026-03-03,JPY,9000,2026-03-02,8000000,JPY,
          LATEST,A,latest,2026-03-13,JPY,9000000,2026-03-12,10000,JPY,3000
          THOUSANDTH,A,thousandth,2026-03-13,JPY,201,2026-03-12,200000,JPY,3000
          PAID,A,paid,2026-03-13,JPY,3000,2026-03-12,200000,JPY,3000
          WILD,A,wild,2026-03-13,JPY,-5000000,2026-03-12,5000000,JPY,900000
      - {input: ref('int_as_of'), rows: [{as_of_date: 2026-03-13, history_start: 2026-03-02}]}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,asset_class,notional_amount_leg1,notional_currency_leg1
          TWICE,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          SHOCK,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          FIRST,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          LATEST,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          THOUSANDTH,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          PAID,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
          WILD,A,2026-03-02,9999-12-31,2031-03-02,CURR,1000000,JPY
      - {input: ref('asset_class_norms'), format: sql, rows: select * from rulebook.asset_class_norms}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - input: ref('int_latest_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,first_date
          TWICE,A,2026-03-02
          SHOCK,A,2026-03-02
          FIRST,A,2026-03-02
          LATEST,A,2026-03-02
          THOUSANDTH,A,2026-03-02
          PAID,A,2026-03-02
          WILD,A,2026-03-02
      - {input: ref('int_fx_rates'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,is_false,were_earlier_false
        out,true,false
        back,false,false
        out_again,true,false
        back_again,false,false
        shock,false,false
        after_first,false,true
        latest,true,false
        thousandth,true,false
        paid,false,false
        wild,false,false

  - name: swap_direction_needs_five_moves_that_are_clearly_against_the_peers
    model: int_trend_judgements
    given:
      - input: ref('int_value_trends')
        format: csv
        rows: |
          trade_id,counterparty_1,market,direction,compared_count,t_statistic
          AGAINST,A,JPY,1,5,-9
          UNCLEAR,A,JPY,1,9,-2
          YOUNG,A,JPY,1,4,-9
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,asset_class,direction_2_leg1,fixed_rate_leg1
          AGAINST,A,2026-03-02,9999-12-31,2031-03-02,INTR,MAKE,0.01
          UNCLEAR,A,2026-03-02,9999-12-31,2031-03-02,INTR,MAKE,0.01
          YOUNG,A,2026-03-02,9999-12-31,2031-03-02,INTR,MAKE,0.01
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,check_id
        AGAINST,SWAP_DIRECTION

  - name: fx_direction_of_corrected_terms_is_judged_by_the_same_moves
    model: int_trend_judgements
    given:
      - input: ref('int_value_trends')
        format: csv
        rows: |
          trade_id,counterparty_1,market,direction,compared_count,t_statistic
          T,A,JPY/USD,1,9,30
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,asset_class,direction_2_leg1,notional_currency_leg1,notional_currency_leg2
          T,A,replaced,CURR,TAKE,USD,JPY
          T,A,corrected,CURR,MAKE,USD,JPY
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,check_id
        replaced,FX_DIRECTION

  - name: swaps_reversed_shows_in_a_value_that_rises_with_the_rate_paid
    model: int_trend_judgements
    given:
      - input: ref('int_value_trends')
        format: csv
        rows: |
          trade_id,counterparty_1,market,direction,must_move,maturity_year,fixed_rate,value_share
          JPY1,A,JPY,1,true,2031,0.011,0.001
          JPY2,A,JPY,1,true,2031,0.012,0.002
          JPY3,A,JPY,1,true,2031,0.013,0.003
          JPY4,A,JPY,1,true,2031,0.014,0.004
          JPY5,A,JPY,1,true,2031,0.015,0.005
          JPY6,A,JPY,1,true,2031,0.016,0.006
          JPY7,A,JPY,1,true,2031,0.017,0.007
          USD1,A,USD,1,true,2031,0.011,-0.001
          USD2,A,USD,1,true,2031,0.012,-0.002
          USD3,A,USD,1,true,2031,0.013,-0.003
          USD4,A,USD,1,true,2031,0.014,-0.004
          USD5,A,USD,1,true,2031,0.015,-0.005
          USD6,A,USD,1,true,2031,0.016,-0.006
          USD7,A,USD,1,true,2031,0.017,-0.007
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,asset_class,direction_2_leg1,fixed_rate_leg1
          JPY1,A,2026-03-02,9999-12-31,2031-03-02,INTR,MAKE,0.01
          USD1,A,2026-03-02,9999-12-31,2031-03-02,INTR,MAKE,0.01
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,check_id
        JPY1,SWAPS_REVERSED

  - name: value_moves_are_judged_more_closely_beside_a_market
    model: int_trend_judgements
    given:
      - input: ref('int_value_trends')
        format: csv
        rows: |
          trade_id,market,counterparty_1,notional_amount_leg1,valuation_currency,must_move,move_count,usual_move,ordinary_move,sized_count,times_the_market
          TENFOLD,JPY,A,1000,JPY,true,9,10,1,9,10
          ALONE,JPY,A,1000,JPY,true,9,10,1,0,
          THOUSANDTH,JPY,A,1000,JPY,true,9,0.001,1,0,
          RESTING,,A,1000,JPY,false,9,0.001,1,0,
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,notional_amount_leg1,notional_currency_leg1
          TENFOLD,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
          ALONE,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
          THOUSANDTH,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
          RESTING,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,check_id,column_name,likely_value
        TENFOLD,VALUE_MOVES,notional_amount_leg1,
        THOUSANDTH,VALUE_MOVES,notional_amount_leg1,

  - name: value_currency_is_told_from_a_unit_by_the_exchange_rate
    model: int_trend_judgements
    given:
      - input: ref('int_value_trends')
        format: csv
        rows: |
          trade_id,counterparty_1,notional_amount_leg1,valuation_currency,move_count,usual_move,ordinary_move
          YEN_AS_DOLLARS,A,1000,USD,9,140,1
          THOUSANDFOLD,A,1000,USD,9,1000,1
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,notional_amount_leg1,notional_currency_leg1
          YEN_AS_DOLLARS,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
          THOUSANDFOLD,A,2026-03-02,9999-12-31,2031-03-02,1000,JPY
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,check_id,likely_value
        YEN_AS_DOLLARS,VALUE_CURRENCY,JPY
        THOUSANDFOLD,VALUE_MOVES,

  - name: value_above_notional_allows_a_share_to_multiply
    model: int_valuation_judgements
    given:
      - input: ref('int_odd_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_date,valuation_currency,valuation_amount
          S,A,swap,2026-03-03,JPY,-3000
          E,A,call,2026-03-03,JPY,3000
      - {input: ref('int_as_of'), rows: [{as_of_date: 2026-03-13, history_start: 2026-03-02}]}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,counterparty_1,from_date,to_date,held_until,asset_class,notional_amount_leg1,notional_currency_leg1
          S,A,2026-03-02,9999-12-31,2031-03-02,INTR,1000,JPY
          E,A,2026-03-02,9999-12-31,2031-03-02,EQUI,1000,JPY
      - {input: ref('int_fx_rates'), rows: []}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_valuation_jumps'), rows: []}
      - {input: ref('int_valuations'), rows: []}
      - {input: ref('int_latest_valuations'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        report_id,check_id
        swap,VALUE_ABOVE_NOTIONAL

  - name: a_check_yields_to_one_that_explains_it
    model: int_suspicions
    given:
      - input: ref('int_value_judgements')
        format: csv
        rows: |
          subject,counterparty_1,report_id,to_date,is_suspect,check_id,reported_value,power_of_ten
          SMALL,A,1,9999-12-31,true,NOTIONAL_RANGE,5.000,-6
          SMALL,A,2,9999-12-31,true,VALUE_ABOVE_NOTIONAL,90,
          ALONE,A,3,9999-12-31,true,VALUE_ABOVE_NOTIONAL,90,
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - {input: ref('suspect_checks'), format: sql, rows: select * from rulebook.suspect_checks}
    expect:
      format: csv
      rows: |
        subject,check_id,likely_value
        SMALL,NOTIONAL_RANGE,5000000
        ALONE,VALUE_ABOVE_NOTIONAL,

  - name: margin_may_fit_the_value_of_any_of_three_days
    model: int_margin_fits
    description: The value was 100 two days ago, and has been -10 since.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_margin_fit_days')
        format: csv
        rows: |
          exposure_date,day_before,two_days_before
          2026-03-04,2026-03-03,2026-03-02
      - input: ref('int_set_exposures')
        format: sql
        rows: |
          select
              name as netting_set_id, date '2026-03-01' + number as exposure_date, 'A' as counterparty_1, 'B' as counterparty_2, false as is_bare,
              1 as trade_count, 0 as unvalued_trade_count, value * if(name = 'AGAINST' and number = 1, -1, 1) as net_value, held as variation_reported
          from (values ('LATE', 100.0), ('AGAINST', 10), ('LARGE', 100000), ('NONE', 0)) as sets (name, held)
          cross join (values (1, 100), (2, -10), (3, -10)) as days (number, value)
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        pool_id,fit,is_far_above
        LATE,FITS,false
        AGAINST,MARGIN_DIRECTION,false
        LARGE,MARGIN_SIZE,true
        NONE,,false

  - name: margin_direction_must_be_wrong_on_three_days
    model: int_margin_judgements
    given:
      - input: ref('int_margin_fits')
        format: csv
        rows: |
          pool_id,margin_date,held,net_value,is_far_above,fit
          SWAPPED,2026-03-03,-100,100,false,MARGIN_DIRECTION
          SWAPPED,2026-03-04,-120,120,false,MARGIN_DIRECTION
          SWAPPED,2026-03-05,-90,90,false,MARGIN_DIRECTION
          TWICE,2026-03-03,-100,100,false,MARGIN_DIRECTION
          TWICE,2026-03-04,-120,120,false,MARGIN_DIRECTION
          TWICE,2026-03-05,90,90,false,FITS
      - {input: ref('int_trend_judgements'), rows: []}
      - {input: ref('int_valuation_judgements'), rows: []}
      - {input: ref('int_netting_members'), rows: []}
      - {input: ref('int_history_days'), rows: []}
      - input: ref('int_code_margins')
        format: csv
        rows: |
          counterparty_1,pool_id,margin_kind,report_id,margin_date,next_margin_date,posted_pre,collected_pre,posted_currency,collected_currency
          A,SWAPPED,variation_margin,SWAPPED3,2026-03-03,2026-03-04,100,0,JPY,JPY
          A,SWAPPED,variation_margin,SWAPPED4,2026-03-04,2026-03-05,120,0,JPY,JPY
          A,SWAPPED,variation_margin,SWAPPED5,2026-03-05,2026-03-06,90,0,JPY,JPY
          A,TWICE,variation_margin,TWICE3,2026-03-03,2026-03-04,100,0,JPY,JPY
          A,TWICE,variation_margin,TWICE4,2026-03-04,2026-03-05,120,0,JPY,JPY
          A,TWICE,variation_margin,TWICE5,2026-03-05,2026-03-06,0,90,JPY,JPY
      - input: ref('int_margins')
        format: csv
        rows: |
          report_id
          SWAPPED3
          SWAPPED4
          SWAPPED5
          TWICE3
          TWICE4
          TWICE5
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('int_counterparties'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
    expect:
      format: csv
      rows: |
        report_id,check_id,cause
        SWAPPED3,MARGIN_DIRECTION,SWAPPED
        SWAPPED4,MARGIN_DIRECTION,SWAPPED
        SWAPPED5,MARGIN_DIRECTION,SWAPPED

  - name: margin_size_spares_a_balance_that_rests
    model: int_margin_judgements
    given:
      - input: ref('int_margin_fits')
        format: csv
        rows: |
          pool_id,margin_date,held,net_value,is_far_above,fit
          LARGE,2026-03-03,100000,100,true,MARGIN_SIZE
          LARGE,2026-03-04,120000,120,true,MARGIN_SIZE
          LARGE,2026-03-05,90000,90,true,MARGIN_SIZE
          RESTING,2026-03-03,5000,100,false,MARGIN_SIZE
          RESTING,2026-03-04,5000,120,false,MARGIN_SIZE
          RESTING,2026-03-05,5000,90,false,MARGIN_SIZE
      - {input: ref('int_trend_judgements'), rows: []}
      - {input: ref('int_valuation_judgements'), rows: []}
      - {input: ref('int_netting_members'), rows: []}
      - {input: ref('int_history_days'), rows: []}
      - input: ref('int_code_margins')
        format: csv
        rows: |
          counterparty_1,pool_id,margin_kind,report_id,margin_date,next_margin_date,posted_pre,collected_pre,posted_currency,collected_currency
          A,LARGE,variation_margin,LARGE3,2026-03-03,2026-03-04,0,100000,JPY,JPY
          A,LARGE,variation_margin,LARGE4,2026-03-04,2026-03-05,0,120000,JPY,JPY
          A,LARGE,variation_margin,LARGE5,2026-03-05,2026-03-06,0,90000,JPY,JPY
          A,RESTING,variation_margin,RESTING3,2026-03-03,2026-03-04,0,5000,JPY,JPY
          A,RESTING,variation_margin,RESTING4,2026-03-04,2026-03-05,0,5000,JPY,JPY
          A,RESTING,variation_margin,RESTING5,2026-03-05,2026-03-06,0,5000,JPY,JPY
      - input: ref('int_margins')
        format: csv
        rows: |
          report_id
          LARGE3
          LARGE4
          LARGE5
          RESTING3
          RESTING4
          RESTING5
      - {input: ref('int_options'), format: sql, rows: select * from intermediate.int_options}
      - {input: ref('int_counterparties'), rows: []}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
    expect:
      format: csv
      rows: |
        report_id,check_id,cause,likely_value
        LARGE3,MARGIN_SIZE,SCALE,
        LARGE4,MARGIN_SIZE,SCALE,
        LARGE5,MARGIN_SIZE,SCALE,

  - name: a_valuation_is_kept_if_it_is_large_for_the_leg_in_its_currency
    model: int_odd_valuations
    description: Both swaps are of 1.5 billion yen, and are worth 30,000 dollars. One gives its dollar leg in thousands.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_valuations')
        format: csv
        rows: |
          trade_id,counterparty_1,report_id,valuation_amount,valuation_currency
          RIGHT,A,1,30000,USD
          IN_THOUSANDS,A,2,30000,USD
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          trade_id,side,notional_amount_leg1,notional_currency_leg1,notional_amount_leg2,notional_currency_leg2
          RIGHT,A,1500000000,JPY,10000000,USD
          IN_THOUSANDS,A,1500000000,JPY,10000,USD
      - {input: ref('currency_norms'), rows: [{currency: JPY, rough_yen: 1}, {currency: USD, rough_yen: 150}]}
      - {input: ref('int_suspect_checks'), rows: [{check_id: DELTA_PERCENT}, {check_id: VALUE_SPIKE}]}
      - {input: ref('int_options'), rows: [{jump_share: 0.1}]}
      - {input: ref('int_reported_valuations'), rows: []}
      - {input: ref('asset_class_norms'), rows: []}
      - {input: ref('int_changes'), rows: []}
    expect:
      rows: [{trade_id: IN_THOUSANDS}]
