models:
  - name: stg_loads
    description: "One row per file loaded or withdrawn."
