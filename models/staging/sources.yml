sources:
  - name: raw
    schema: raw
    description: The workspace's raw Parquet files, as text. `daicho load` writes them, and nothing changes them.
    tables:
      - {name: loads, description: "One row for each file loaded or withdrawn."}
      - {name: settings, description: "The workspace's settings.csv."}
      - {name: reports, description: "Trade, valuation and margin reports of every format."}
