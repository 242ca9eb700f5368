models:
  - name: int_settings
    description: "One row per setting, with the workspace's value or else the default."
  - name: int_options
    description: "One row: the settings and regime dates, typed. The as-of date is apart, in int_as_of, since it needs the data."
  - name: int_as_of
    description: "One row: the as-of date, the UTC moment at which that Tokyo day ends, and the first day of the histories."
