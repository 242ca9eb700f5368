unit_tests:
  - name: check_digits_find_a_mistyped_character
    model: int_bad_identifiers
    description: The Chinese UTI standard prints two LEIs, of which the second fails. A UTI is checked by its first 20 characters.
    overrides: {macros: {is_incremental: false}}
    given:
      - {input: ref('stg_loads'), rows: []}
      - input: ref('stg_reports')
        format: csv
        rows: |
          load_sequence,counterparty_1,uti,underlying_identification,upi
          1,30030090CN1WA6ED1054,5493005XNMG636HNJY05TRADE1,JP3633400001,QZXQ4R16245X
          1,5493005XNMG636HNJY05,5493005XNMG636HNJY50TRADE2,JP3633400002,QZXQ4R16245B
    expect:
      format: csv
      rows: |
        identifier,standard
        30030090CN1WA6ED1054,lei
        5493005XNMG636HNJY50,lei
        JP3633400002,isin
        QZXQ4R16245B,upi

  - name: a_bad_value_is_null_and_excess_decimals_round_half_up
    model: int_reports
    overrides: {macros: {is_incremental: false, empty_elements: []}}
    given:
      - input: ref('stg_reports')
        format: csv
        rows: |
          report_id,load_sequence,notional_amount_leg1,expiration_date
          good,1,1000.5,2028-02-29
          rounded,1,1.000005,2028-02-29
          bad,1,1e3,2027-02-29
      - {input: ref('int_bad_identifiers'), rows: []}
      - input: ref('regime_dates')
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - {input: ref('stg_loads'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,notional_amount_leg1,expiration_date
        good,1000.5,2028-02-29
        rounded,1.00001,2028-02-29
        bad,,

  - name: the_deadline_is_the_second_bank_day_after_the_tokyo_date
    model: int_reports
    description: 15:00 UTC on Thursday is Friday in Tokyo. Golden Week follows Friday 1 May 2026.
    overrides: {macros: {is_incremental: false, empty_elements: []}}
    given:
      - input: ref('stg_reports')
        format: csv
        rows: |
          report_id,load_sequence,is_dtcc,action_type,event_timestamp
          thursday,1,false,MODI,2026-03-05T14:59:59Z
          friday,1,false,MODI,2026-03-05T15:00:00Z
          golden_week,1,false,MODI,2026-05-01T02:00:00Z
      - {input: ref('int_bad_identifiers'), rows: []}
      - input: ref('regime_dates')
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
      - {input: ref('stg_loads'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,deadline_date
        thursday,2026-03-09
        friday,2026-03-10
        golden_week,2026-05-08

  - name: a_bad_value_is_told_from_one_that_only_needs_rounding
    model: int_bad_values
    given:
      - input: ref('int_reports')
        format: sql
        rows: |
          select 'r' as report_id, 1 as load_sequence, null::date as report_date, null as price_notation, null as strike_price_notation,
            null as spread_notation_leg1, '4' as spread_notation_leg2,
            null as package_transaction_price_notation, null as package_transaction_spread_notation,
            [
              {column_name: 'spread_leg2', reported_value: '25.5'},
              {column_name: 'fixed_rate_leg1', reported_value: '1.25%'},
              {column_name: 'counterparty_1', reported_value: '30030090CN1WA6ED1054'}
            ] as bad_values
      - {input: ref('int_elements'), format: sql, rows: select * from intermediate.int_elements}
    expect:
      format: csv
      rows: |
        column_name,has_format,has_format_once_rounded
        spread_leg2,false,true
        fixed_rate_leg1,false,false
        counterparty_1,true,true

  - name: an_action_takes_only_the_events_of_table_5
    model: int_report_facts
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          report_id,action_type,event_type
          new,NEWT,TRAD
          new_by_termination,NEWT,ETRM
          transfer,PRTO,PTNG
      - input: ref('action_events')
      - input: ref('margin_categories')
      - input: ref('regime_dates')
      - {input: ref('stg_mic_codes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,is_allowed_event
        new,true
        new_by_termination,false
        transfer,true

  - name: schedule_periods_ascend_without_overlap
    model: int_report_facts
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          report_id,price_schedule_effective_date,price_schedule_end_date
          in_order,"[2026-03-04, 2027-03-04]","[2027-03-03, null]"
          overlapping,"[2026-03-04, 2027-03-04]","[2027-06-01, null]"
          descending,"[2027-03-04, 2026-03-04]",
      - input: ref('action_events')
      - input: ref('margin_categories')
      - input: ref('regime_dates')
      - {input: ref('stg_mic_codes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,is_price_schedule_out_of_order
        in_order,false
        overlapping,true
        descending,true

  - name: a_check_is_silent_when_a_value_that_it_reads_is_bad
    model: int_report_findings
    description: Both reports lack a usable currency, but the second one's has a finding of its own.
    overrides: {macros: {is_incremental: false, checks_table: intermediate.int_checks}}
    given:
      - input: ref('int_report_facts')
        format: csv
        rows: |
          report_id,load_sequence,is_dtcc,call_amount,bad_columns
          no_currency,1,false,5,
          bad_currency,1,false,5,[call_currency]
      - input: ref('int_bad_values')
        format: csv
        rows: |
          report_id,load_sequence,column_name,reported_value,has_format,is_e_notation,is_offshore_code
          bad_currency,1,call_currency,CNH,false,false,true
      - input: ref('int_checks')
        format: sql
        rows: |
          select * from intermediate.int_checks where rule_id <> 'MANDATORY'
      - {input: ref('stg_loads'), rows: []}
      - {input: ref('rules'), format: sql, rows: select * from rulebook.rules}
    expect:
      format: csv
      rows: |
        report_id,check_id,reported_value
        no_currency,CALL_CURRENCY_NEEDED,
        bad_currency,CALL_CURRENCY_OFFSHORE,CNH

  - name: a_message_shows_the_values_in_both_languages
    model: int_report_findings
    overrides: {macros: {is_incremental: false, checks_table: intermediate.int_checks}}
    given:
      - input: ref('int_report_facts')
        format: csv
        rows: |
          report_id,load_sequence,is_dtcc,effective_date,expiration_date
          r,1,false,2026-03-04,2026-03-03
      - {input: ref('int_bad_values'), rows: []}
      - input: ref('int_checks')
        format: sql
        rows: |
          select * from intermediate.int_checks where rule_id <> 'MANDATORY'
      - {input: ref('stg_loads'), rows: []}
      - {input: ref('rules'), format: sql, rows: select * from rulebook.rules}
    expect:
      format: csv
      rows: |
        check_id,message_en,message_ja
        EXPIRY_BEFORE_EFFECTIVE,"The trade expires on 2026-03-03, before it takes effect on 2026-03-04.",満期日（2026-03-03）が発効日（2026-03-04）より前です。

  - name: an_element_gets_only_its_most_basic_error
    model: int_report_findings
    description: The leg's currency is mandatory, and its amount needs it too.
    overrides: {macros: {is_incremental: false, checks_table: intermediate.int_checks}}
    given:
      - input: ref('int_report_facts')
        format: csv
        rows: |
          report_id,load_sequence,is_dtcc,action_type,notional_amount_leg1
          r,1,false,NEWT,1000
      - {input: ref('int_bad_values'), rows: []}
      - input: ref('int_checks')
        format: sql
        rows: |
          select * from intermediate.int_checks where column_name = 'notional_currency_leg1'
      - {input: ref('stg_loads'), rows: []}
      - {input: ref('rules'), format: sql, rows: select * from rulebook.rules}
    expect:
      format: csv
      rows: |
        check_id
        NOTIONAL_CURRENCY_LEG1_MISSING

  - name: a_chain_ends_at_a_row_with_no_original_or_one_not_loaded
    model: int_dtcc_trade_ids
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          dissemination_id,original_dissemination_id
          1,
          2,1
          3,2
          5,4
          6,6
    expect:
      format: csv
      rows: |
        dissemination_id,trade_id
        1,1
        2,1
        3,1
        5,4
        6,6
