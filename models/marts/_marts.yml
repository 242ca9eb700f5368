models:
  - name: dim_build
    description: "One row: the dates and settings of this build."
    data_tests:
      - grain: {arguments: {columns: []}}
    columns:
      - {name: as_of_date, data_type: date, description: "The Tokyo date at whose end the state is taken."}
      - {name: history_start, data_type: date, description: "The first day of the metric and exposure histories."}
      - {name: scorecard_start, data_type: date, description: "The first day of the reports that the scorecard covers."}
      - {name: known_at, data_type: timestamp, description: "Reports and other records from after this UTC time are ignored. Null means none are."}
      - {name: base_currency, data_type: string, description: "The currency that values are converted to."}
      - {name: is_strict, data_type: boolean, description: "Whether any error rejects a report."}
      - {name: may_start_mid_life, data_type: boolean, description: "Whether a trade may begin without its NEWT."}

  - name: dim_dates
    description: "One row per day from 2000 to 2099, on the Tokyo bank calendar."
    data_tests:
      - grain: {arguments: {columns: [calendar_date]}}
    columns:
      - {name: calendar_date, data_type: date, description: "The day."}
      - {name: iso_weekday, data_type: integer, description: "1 for Monday to 7 for Sunday."}
      - {name: is_business_day, data_type: boolean, description: "Whether Tokyo banks are open."}
      - {name: holiday_name, data_type: string, description: "The holiday, when it falls on a weekday."}
      - {name: business_day_number, data_type: integer, description: "Business days up to and including this day, for counting between two days."}
      - {name: previous_business_day, data_type: date, description: "The last business day before this day."}
      - {name: next_business_day, data_type: date, description: "The first business day after this day."}
      - {name: reporting_deadline, data_type: date, description: "The day by whose end an event of this day must be reported."}

  - name: fct_build_warnings
    description: "One row per caveat on this build, as the closing summary and the report give it."
    data_tests:
      - grain: {arguments: {columns: [message, load_id]}}
    columns:
      - {name: message, data_type: string, description: "The caveat."}
      - {name: message_ja, data_type: string, description: "The same in Japanese."}
      - {name: topic, data_type: string, description: "What it bears on: files, rates, reports, repository, book, checks, waivers, comments, replay or compression."}
      - {name: load_id, data_type: string, description: "The file, if it is about one."}
