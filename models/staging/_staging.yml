models:
  - name: stg_loads
    description: "One row per file loaded or withdrawn."
  - {name: stg_known_at, description: "One row, with the time after which records are ignored, or null."}
