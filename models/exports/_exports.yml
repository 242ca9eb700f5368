models:
  - name: exp_open_rejections
    description: "One row per event whose last report was rejected and never made good, with whether to send it again."
  - name: exp_needed_corrections
    description: "One row per rejected report to send again, and per other side that parts from the book or the state, with what it needs."
  - name: exp_correction_drafts
    description: "One row per needed correction, with the elements of its draft as text."
  - name: exp_compression_reports
    description: "One row per TERM or NEWT report that the compression proposals call for."
