# A test's name starts with its check. Rows that are not is_counted give no counts, so each test expects only the suspect values.
unit_tests:
  - name: upi_deleted_is_suspected_and_one_with_no_record_is_not
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,has_record,is_deleted
          D,true,true
          C,true,false
          U,false,
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,upi
          DELETED,D
          CURRENT,C
          UNKNOWN,U
    expect:
      format: csv
      rows: |
        trade_id,check_id
        DELETED,UPI_DELETED

  - name: upi_product_allows_an_fx_swap_as_two_forwards
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,asset_class,contract_type
          FX,CURR,SWAP
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,upi,asset_class,contract_type
          OTHER_CLASS,FX,INTR,SWAP
          OTHER_CONTRACT,FX,CURR,OPTN
          FAR_LEG,FX,CURR,FORW
    expect:
      format: csv
      rows: |
        trade_id,check_id
        OTHER_CLASS,UPI_PRODUCT
        OTHER_CONTRACT,UPI_PRODUCT

  - name: upi_currency_may_be_in_either_order
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,currency_1,currency_2
          U,TWD,USD
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,upi,notional_currency_leg1,notional_currency_leg2
          REAIS,U,BRL,USD
          REVERSED,U,USD,TWD
          ONE_LEG,U,USD,
    expect:
      format: csv
      rows: |
        trade_id,check_id
        REAIS,UPI_CURRENCY

  - name: upi_index_is_compared_by_its_code
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,index_1
          U,JPY-TONA-OIS Compound
      - input: ref('int_index_names')
        format: csv
        rows: |
          index_name,code
          JPY-TONA-OIS Compound,TONA
      - input: ref('int_floating_legs')
        format: csv
        rows: |
          report_id,upi,code,column_name
          1,U,TIBO,floating_rate_indicator_leg2
          2,U,TONA,floating_rate_indicator_leg2
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,report_id,upi,asset_class
          TIBOR,1,U,INTR
          TONA,2,U,INTR
    expect:
      format: csv
      rows: |
        trade_id,check_id,column_name
        TIBOR,UPI_INDEX,floating_rate_indicator_leg2

  - name: upi_option_on_fx_is_a_call_or_put_on_the_records_first_currency
    model: int_upi_judgements
    description: "A call on the dollar is a put on the yen."
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,currency_1,currency_2,option_type,option_style
          U,JPY,USD,PUTO,EURO
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,upi,asset_class,option_type,option_style,call_currency,put_currency
          DOLLAR_CALL,U,CURR,CALL,EURO,USD,JPY
          YEN_CALL,U,CURR,CALL,EURO,JPY,USD
          AMERICAN,U,CURR,CALL,AMER,USD,JPY
    expect:
      format: csv
      rows: |
        trade_id,check_id,column_name
        YEN_CALL,UPI_OPTION,option_type
        AMERICAN,UPI_OPTION,option_style

  - name: upi_delivery_may_be_chosen_where_it_is_optional
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,delivery_type
          C,CASH
          O,OPTL
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        format: csv
        rows: |
          trade_id,upi,delivery_type
          PHYSICAL,C,PHYS
          CASH,C,CASH
          CHOSEN,O,PHYS
    expect:
      format: csv
      rows: |
        trade_id,check_id
        PHYSICAL,UPI_DELIVERY

  - name: upi_schedule_is_not_missed_on_a_public_row
    model: int_upi_judgements
    given:
      - input: ref('int_upi_products')
        format: csv
        rows: |
          upi,schedule
          C,constant
          A,amortizing
      - {input: ref('int_index_names'), rows: []}
      - {input: ref('int_floating_legs'), rows: []}
      - {input: ref('rate_indices'), format: sql, rows: select * from rulebook.rate_indices}
      - input: ref('int_judged_terms')
        rows:
          - {trade_id: FALLING, upi: C, asset_class: INTR, is_dtcc: false, notional_schedule_amount_leg1: "[200, 100]"}
          - {trade_id: FLAT, upi: C, asset_class: INTR, is_dtcc: false, notional_schedule_amount_leg1: "[200, 200]"}
          - {trade_id: AS_RECORDED, upi: A, asset_class: INTR, is_dtcc: false, notional_schedule_amount_leg1: "[200, 100]"}
          - {trade_id: NO_SCHEDULE, upi: A, asset_class: INTR, is_dtcc: false}
          - {trade_id: PUBLIC, upi: A, asset_class: INTR, is_dtcc: true}
    expect:
      format: csv
      rows: |
        trade_id,check_id
        FALLING,UPI_SCHEDULE
        NO_SCHEDULE,UPI_SCHEDULE
