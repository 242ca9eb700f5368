models:
  - name: fct_compression_events
    description: "One row per reported compression, side, asset class and currency, and for cleared trades per counterparty."
    data_tests:
      - grain: {arguments: {columns: [event_identifier, counterparty_1, counterparty_2, asset_class, notional_currency]}}
    columns:
      - {name: event_identifier, data_type: string, description: "Element 103, Event identifier."}
      - {name: counterparty_1, data_type: string, description: "The reporting side, as reported. Null for DTCC, which names no parties."}
      - {name: counterparty_2, data_type: string, description: "The other party, for cleared trades."}
      - {name: asset_class, data_type: string, description: "Element 109, Asset Class."}
      - {name: notional_currency, data_type: string, description: "The currency of leg 1's notional."}
      - {name: event_date, data_type: date, description: "Its Tokyo day."}
      - {name: trades_in, data_type: bigint, description: "Trades ended or amended."}
      - {name: trades_out, data_type: bigint, description: "Trades created or amended."}
      - {name: net_before, data_type: "decimal(38,5)", description: "Their net notional before: positive for paying fixed or buying."}
      - {name: net_after, data_type: "decimal(38,5)", description: "And after."}
      - {name: is_net_kept, data_type: boolean, description: "Whether the two agree within the amount tolerance. Null when a notional or direction is unknown."}

  - name: fct_compression_gains
    description: "One row per account and currency: what compression saves under the unlinked and the linked rule."
    data_tests:
      - grain: {arguments: {columns: [account, currency]}}
    columns:
      - {name: account, data_type: string, description: "The account at JSCC."}
      - {name: currency, data_type: string, description: "The currency."}
      - {name: swap_count, data_type: bigint, description: "Its swaps."}
      - {name: gross_notional, data_type: "decimal(38,5)", description: "Their notionals added up."}
      - {name: unlinked_swaps_saved, data_type: bigint, description: "How many fewer swaps the proposals leave."}
      - {name: unlinked_notional_saved, data_type: "decimal(38,5)", description: "How much less gross notional they leave."}
      - {name: linked_swaps_saved, data_type: bigint, description: "The same under the linked rule. Null when it is not known who else applied."}
      - {name: linked_notional_saved, data_type: "decimal(38,5)", description: "The same under the linked rule. Null when it is not known who else applied."}
      - {name: notional_gain, data_type: "decimal(38,5)", description: "Unlinked less linked."}
      - {name: missing_terms, data_type: string, description: "Matching terms that none of the account's swaps gives, which makes the proposals optimistic."}

  - name: fct_compression_proposals
    description: "One row per swap ended or created by trade-by-trade compression on the as-of date."
    data_tests:
      - grain: {arguments: {columns: [account, action, trade_id]}}
    columns:
      - {name: group_id, data_type: string, description: "The swaps of one account whose matching terms are all equal."}
      - {name: account, data_type: string, description: "The account at JSCC."}
      - {name: action, data_type: string, description: "TERMINATE or CREATE."}
      - {name: trade_id, data_type: string, description: "The swap, or a made-up name for the new one."}
      - {name: direction, data_type: string, description: "PAY or REC: the account's side of the fixed rate."}
      - {name: notional, data_type: "decimal(30,5)", description: "The notional."}
      - {name: currency, data_type: string, description: "The currency."}

  - name: fct_compression_swaps
    description: "One row per cleared swap."
    data_tests:
      - grain: {arguments: {columns: [account, trade_id]}}
    columns:
      - {name: trade_id, data_type: string, description: "The swap."}
      - {name: account, data_type: string, description: "The account at JSCC."}
      - {name: uti, data_type: string, description: "Its identifier in the reports."}
      - {name: group_id, data_type: string, description: "The swaps of one account whose matching terms are all equal."}
      - {name: direction, data_type: string, description: "PAY or REC: the account's side of the fixed rate."}
      - {name: notional, data_type: "decimal(30,5)", description: "The notional."}
      - {name: currency, data_type: string, description: "The currency."}
      - {name: left_out_reason, data_type: string, description: "Why it is not compressed. Null when it is."}
