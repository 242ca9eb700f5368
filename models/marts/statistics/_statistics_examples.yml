unit_tests:
  - name: concentration_is_measured_in_each_role
    model: fct_market_concentration
    description: One firm has three quarters of its notional with one counterparty and a quarter with another.
    given:
      - input: ref('fct_market_relationships')
        format: csv
        rows: |
          statistics_date,asset_class,counterparty_1,counterparty_2,side_notional_base,left_out_count
          2026-03-02,INTR,A,B,300,0
          2026-03-02,CURR,A,C,100,0
    expect:
      format: csv
      rows: |
        asset_class,party_role,herfindahl_index
        ALL,COUNTERPARTY,0.625
        ALL,REPORTING_ENTITY,1
        INTR,COUNTERPARTY,1
        INTR,REPORTING_ENTITY,1
        CURR,COUNTERPARTY,1
        CURR,REPORTING_ENTITY,1
