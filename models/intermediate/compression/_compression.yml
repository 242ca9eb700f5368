models:
  - name: int_swaps
    description: "One row per cleared swap, with its group of matching swaps and why it cannot be compressed by itself."
  - name: int_compression_reports
    description: "One row per TERM or NEWT report that the compression proposals call for."
