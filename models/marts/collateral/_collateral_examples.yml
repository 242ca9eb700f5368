unit_tests:
  - name: a_missing_rate_gives_null_not_the_amount
    model: fct_valuations
    given:
      - input: ref('int_valuations')
        format: csv
        rows: |
          trade_id,valuation_date,valuation_amount,valuation_currency
          yen,2026-03-02,100,JPY
          dollars,2026-03-02,100,USD
          pounds,2026-03-02,100,GBP
      - input: ref('int_fx_rates')
        format: csv
        rows: |
          currency,calendar_date,rate
          USD,2026-03-02,150
      - input: ref('int_options')
        format: csv
        rows: |
          base_currency
          JPY
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-02
    expect:
      format: csv
      rows: |
        trade_id,valuation_base
        yen,100
        dollars,15000
        pounds,
