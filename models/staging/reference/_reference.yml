models:
  - name: stg_book_extracts
    description: "One row per file of a book, party, day and book name."
  - name: stg_book
    description: "One row per row of the firm's own extracts, typed. Those of replaced extracts are among them."
  - name: stg_collateral_ledger
    description: "One row per row of the firm's collateral ledgers, typed. Its subject is its portfolio, or else its trade."
  - name: stg_entities
    description: "One row per LEI in the entities files."
  - name: stg_fx_quotes
    description: "One row per rate in any file, for one unit of its base currency."
  - name: stg_fx_rates
    description: "One row per day and pair of currencies; the latest file wins."
  - name: stg_mic_codes
    description: "One row per MIC; the latest file wins."
  - name: stg_uti_facts
    description: "One row per UTI with stated facts; the latest file wins."
  - name: stg_waivers
    description: "One row per loaded waiver, replaced ones too."
  - {name: stg_comments, description: "One row per row of a file of comments that says something."}
  - {name: stg_upi_records, description: "One row per loaded UPI record, in the codes of the reports."}
  - {name: stg_confirmations, description: "One row per FpML trade, typed and with the guideline's codes, as its first principal sees it."}
