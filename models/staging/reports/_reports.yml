models:
  - name: stg_reports
    description: "One row per readable report, as text in the guideline's spelling. DTCC's caps, all-nines and codes are translated here."
