models:
  - name: stg_replies
    description: "One row per status that a reply gives a file or a record, and rule that it cites."
