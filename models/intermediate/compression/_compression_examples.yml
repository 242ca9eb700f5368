unit_tests:
  - name: a_payment_on_the_next_business_day_keeps_a_swap_out
    model: int_swaps
    description: The as-of date is a Friday.
    given:
      - input: ref('stg_cleared_swaps')
        format: csv
        rows: |
          trade_id,compression_requested,notional,next_payment_date
          monday,true,100,2026-03-09
          tuesday,true,100,2026-03-10
          stale,true,100,2026-03-05
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-06
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
    expect:
      format: csv
      rows: |
        trade_id,ineligible_reason
        monday,a payment falls on the day or the next business day
        tuesday,
        stale,"its next payment date is past, so the row is out of date"

  - name: nothing_is_compressed_on_a_saturday
    model: int_swaps
    given:
      - input: ref('stg_cleared_swaps')
        rows: [{compression_requested: true, notional: 100}]
      - input: ref('int_as_of')
        rows: [{as_of_date: 2026-03-07}]
      - {input: ref('int_dates'), format: sql, rows: select * from intermediate.int_dates}
    expect:
      rows: [{ineligible_reason: the as-of date is no business day}]
