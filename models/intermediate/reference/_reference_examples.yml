unit_tests:
  - name: rates_that_cannot_all_be_right_name_their_files
    model: int_fx_contradictions
    description: The pound is quoted upside down in one file. The dollar has only moved, and its cross through the euro holds.
    given:
      - input: ref('stg_fx_quotes')
        format: csv
        rows: |
          source_file,load_sequence,rate_date,base_currency,quote_currency,rate
          a.csv,1,2026-02-27,GBP,JPY,200
          b.csv,2,2026-03-02,JPY,GBP,200
          a.csv,1,2026-02-27,USD,JPY,150
          b.csv,2,2026-03-02,USD,JPY,156
          c.csv,3,2026-03-02,EUR,USD,1.1
          c.csv,3,2026-03-02,EUR,JPY,165
          d.csv,4,2026-03-02,CHF,CHF,170
      - input: ref('int_options')
        format: csv
        rows: |
          rate_gap
          0.1
    expect:
      format: csv
      rows: |
        currencies,source_files
        GBP/JPY,"a.csv, b.csv"
        CHF/CHF,d.csv
