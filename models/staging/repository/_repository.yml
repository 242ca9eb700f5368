models:
  - name: stg_replies
    description: "One row per status that a reply gives a file or a record, and rule that it cites."
  - name: stg_alleges
    description: "One row per day and outstanding trade that another firm has reported against us, typed. Of two files of a day, the later wins."
