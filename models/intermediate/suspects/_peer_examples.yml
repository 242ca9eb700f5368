# A test's name starts with its check. Rows that are not is_counted give no counts, so each test expects only the suspect values.
unit_tests:
  - name: rate_range_goes_by_currency_and_year
    model: int_ranged_values
    given:
      - input: ref('int_peer_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,currency,reported,unit,agreed_on
          PERCENT,rate,INTR,JPY,0.14,1,2026-03-02
          REAIS,rate,INTR,BRL,0.14,1,2026-03-02
          DIVIDED_TWICE,rate,INTR,JPY,0.000125,1,2026-03-02
          ZERO_RATE_YEARS,rate,INTR,JPY,0.000125,1,2020-03-02
          NEGATIVE,rate,INTR,JPY,-0.0001,1,2026-03-02
          LIRA,rate,INTR,TRY,0.45,1,2026-03-02
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,is_out_of_range
        PERCENT,true
        REAIS,false
        DIVIDED_TWICE,true
        ZERO_RATE_YEARS,false
        NEGATIVE,false
        LIRA,

  - name: notional_range_goes_by_currency_and_asset_class
    model: int_ranged_values
    given:
      - input: ref('int_peer_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,currency,reported,unit,agreed_on
          YEN,notional,INTR,JPY,10000,1,2026-03-02
          DOLLARS,notional,INTR,USD,10000,1,2026-03-02
          SMALL_FORWARD,notional,CURR,USD,500,1,2026-03-02
          IN_MILLIONS,notional,CURR,USD,5,1,2026-03-02
      - {input: ref('currency_norms'), format: sql, rows: select * from rulebook.currency_norms}
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        trade_id,is_out_of_range
        YEN,true
        DOLLARS,false
        SMALL_FORWARD,false
        IN_MILLIONS,true

  - name: a_false_majority_is_no_norm
    model: int_peer_norms
    given:
      - input: ref('int_ranged_values')
        format: csv
        rows: |
          measure,peers,amount,is_counted,is_out_of_range
          rate,P,50,true,true
          rate,P,50,true,true
          rate,P,0.5,true,false
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
    expect:
      format: csv
      rows: |
        peer_count,usual,has_low_tail
        1,0.5,false

  - name: rate_peers_must_be_enough_and_away_from_zero
    model: int_peer_judgements
    given:
      - input: ref('int_ranged_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,peers,amount
          TENFOLD,rate,INTR,USUAL,0.1
          TENTH,rate,INTR,USUAL,0.001
          THREEFOLD,rate,INTR,USUAL,0.03
          OLD_COUPON,rate,INTR,TRAILING,0.001
          FEW_PEERS,rate,INTR,FEW,0.1
          LOW_RATES,rate,INTR,NEAR_ZERO,0.00001
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - input: ref('int_peer_norms')
        format: csv
        rows: |
          measure,peers,peer_count,lower_quartile,usual,upper_quartile,usual_magnitude,has_low_tail
          rate,USUAL,5,0.009,0.01,0.012,-2,false
          rate,TRAILING,500,0.009,0.01,0.012,-2,true
          rate,FEW,4,0.009,0.01,0.012,-2,false
          rate,NEAR_ZERO,50,0.0005,0.001,0.0012,-3,false
    expect:
      format: csv
      rows: |
        trade_id,check_id,power_of_ten
        TENFOLD,RATE_PEERS,1
        TENTH,RATE_PEERS,-1

  - name: spread_peers_allow_more_than_those_of_a_rate
    model: int_peer_judgements
    given:
      - input: ref('int_ranged_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,peers,amount
          HUNDREDFOLD,spread,INTR,P,-0.1
          LOAN_MARGIN,spread,INTR,P,0.02
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - input: ref('int_peer_norms')
        format: csv
        rows: |
          measure,peers,peer_count,lower_quartile,usual,upper_quartile,usual_magnitude,has_low_tail
          spread,P,9,0.0008,0.001,0.0012,-3,false
    expect:
      format: csv
      rows: |
        trade_id,check_id,power_of_ten
        HUNDREDFOLD,SPREAD_PEERS,2

  - name: strike_peers_are_on_the_same_underlier
    model: int_peer_judgements
    given:
      - input: ref('int_ranged_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,peers,amount
          HUNDREDTH,strike,EQUI,INDEX,100
          DEEP,strike,EQUI,INDEX,5000
          NO_UNDERLIER,strike,EQUI,,100
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - input: ref('int_peer_norms')
        format: csv
        rows: |
          measure,peers,peer_count,lower_quartile,usual,upper_quartile,usual_magnitude,has_low_tail
          strike,INDEX,9,9000,10000,11000,4,false
    expect:
      format: csv
      rows: |
        trade_id,check_id,power_of_ten
        HUNDREDTH,STRIKE_PEERS,-2

  - name: notional_peers_with_a_tail_of_small_trades_excuse_a_small_one
    model: int_peer_judgements
    given:
      - input: ref('int_ranged_values')
        format: csv
        rows: |
          trade_id,measure,asset_class,peers,amount
          THOUSANDFOLD,notional,INTR,OWN,2e12
          THOUSANDTH,notional,INTR,OWN,2e6
          LARGE,notional,INTR,OWN,5e10
          ALLOCATION,notional,INTR,MARKET,2e6
          MILLIONTH,notional,INTR,MARKET,2e3
      - {input: ref('int_suspect_checks'), format: sql, rows: select * from intermediate.int_suspect_checks}
      - input: ref('int_peer_norms')
        format: csv
        rows: |
          measure,peers,peer_count,usual,usual_magnitude,reach,has_low_tail
          notional,OWN,40,1e9,9,2,false
          notional,MARKET,4000,1e9,9,2,true
    expect:
      format: csv
      rows: |
        trade_id,check_id,power_of_ten
        THOUSANDFOLD,NOTIONAL_PEERS,3
        THOUSANDTH,NOTIONAL_PEERS,-3
        MILLIONTH,NOTIONAL_PEERS,
