models:
  - name: int_fx_contradictions
    description: "One row per pair or triangle of currencies whose loaded rates cannot all be right."
  - name: int_settings
    description: "One row per setting, with the workspace's value or else the default."
  - name: int_options
    description: "One row: the settings and regime dates, typed. The as-of date is apart, in int_as_of, since it needs the data."
  - {name: int_dates, description: "One row per row of dim_dates, which publishes it."}
  - {name: int_checks, description: "One row per row of dim_checks, which publishes it."}
  - {name: int_elements, description: "One row per row of dim_elements, which publishes it."}
