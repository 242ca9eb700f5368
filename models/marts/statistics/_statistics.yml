models:
  - name: fct_market_statistics
    description: "One row per day, sector, asset class, currency, clearing status and maturity with sides outstanding."
    data_tests:
      - grain: {arguments: {columns: [statistics_date, sector, asset_class, is_cross_currency, currency, cleared, maturity_bucket]}}
    columns:
      - {name: statistics_date, data_type: date, description: "The Tokyo day at whose end they were outstanding."}
      - {name: sector, data_type: string, description: "The reporting party's, as in dim_counterparties."}
      - {name: asset_class, data_type: string, description: "INTR, CURR, CRDT, EQUI, COMM or OTHR. Null if unknown."}
      - {name: is_cross_currency, data_type: boolean, description: "An interest rate trade with legs in two currencies, which JFSA shows apart."}
      - {name: currency, data_type: string, description: "That of the leg that counts: the one in the base currency, else the larger."}
      - {name: currency_group, data_type: string, description: "JPY, USD, EUR, GBP, AUD or OTHER, as in JFSA's table of rates."}
      - {name: cleared, data_type: string, description: "Y, N or I (intended), as reported."}
      - {name: maturity_bucket, data_type: string, description: "The time left to run, or UNKNOWN."}
      - {name: base_currency, data_type: string, description: "The currency of the amounts."}
      - {name: side_count, data_type: bigint, description: "Sides, as JFSA counts: a trade that both parties report counts twice."}
      - {name: side_notional_base, data_type: "decimal(38,5)", description: "Their notional in effect, in the base currency. Null if none is known."}
      - {name: trade_count, data_type: "decimal(18,1)", description: "Trades, each once: one that both parties report counts half on each side."}
      - {name: notional_base, data_type: "decimal(38,6)", description: "Their notional, counted in that way."}
      - {name: unknown_notional_count, data_type: bigint, description: "Sides left out of the notionals because theirs is missing, invalid or negative."}
      - {name: capped_notional_count, data_type: bigint, description: "Those left out because DTCC capped it."}
      - {name: missing_rate_count, data_type: bigint, description: "Those left out for want of an exchange rate."}
      - {name: positive_value_base, data_type: "decimal(38,5)", description: "The sum of the sides' latest valuations above zero. Null if no side is valued."}
      - {name: negative_value_base, data_type: "decimal(38,5)", description: "The sum of those below zero, as a positive amount."}
      - {name: gross_value_base, data_type: "decimal(38,6)", description: "Both together, with each trade once."}
      - {name: unvalued_count, data_type: bigint, description: "Sides left out of the values, with no valuation or no rate for it."}

  - name: fct_market_relationships
    description: "One row per day, reporting party, counterparty and asset class: who faces whom."
    data_tests:
      - grain: {arguments: {columns: [statistics_date, counterparty_1, counterparty_2, asset_class]}}
    columns:
      - {name: statistics_date, data_type: date, description: "The Tokyo day at whose end they were outstanding."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: sector, data_type: string, description: "Its sector."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: counterparty_sector, data_type: string, description: "Its sector."}
      - {name: asset_class, data_type: string, description: "INTR, CURR, CRDT, EQUI, COMM or OTHR. Null if unknown."}
      - {name: base_currency, data_type: string, description: "The currency of the amounts."}
      - {name: side_count, data_type: bigint, description: "Sides, as JFSA counts: a trade that both parties report counts twice."}
      - {name: side_notional_base, data_type: "decimal(38,5)", description: "Their notional in effect, in the base currency. Null if none is known."}
      - {name: trade_count, data_type: "decimal(18,1)", description: "Trades, each once: one that both parties report counts half on each side."}
      - {name: notional_base, data_type: "decimal(38,6)", description: "Their notional, counted in that way."}
      - {name: left_out_count, data_type: bigint, description: "Sides left out of the notionals: unknown, capped or without a rate."}

  - name: fct_market_concentration
    description: "One row per day, asset class and role: how the sides' notional is spread among the parties."
    data_tests:
      - grain: {arguments: {columns: [statistics_date, asset_class, party_role]}}
    columns:
      - {name: statistics_date, data_type: date, description: "The Tokyo day."}
      - {name: asset_class, data_type: string, description: "An asset class, UNKNOWN, or ALL for all together."}
      - {name: party_role, data_type: string, description: "REPORTING_ENTITY for shares by counterparty 1, COUNTERPARTY for shares by counterparty 2."}
      - {name: party_count, data_type: bigint, description: "The parties with an outstanding side in that role."}
      - {name: herfindahl_index, data_type: "decimal(9,6)", description: "The sum of their squared shares, from 0 to 1."}
      - {name: top_five_share, data_type: "decimal(9,6)", description: "The share of the five largest, from 0 to 1."}
      - {name: left_out_count, data_type: bigint, description: "Their sides whose notional is unknown, capped or without a rate."}
