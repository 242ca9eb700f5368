models:
  - name: int_terms_by_day
    description: >
      One row per day of a book extract or allege report, and side that it lists or that is outstanding, with the report that gives its terms.
      One more row, with a `withdrawn_date`, for what the reports said of that day before each correction or late report.
  - name: int_book_comparisons
    description: "One row per row of int_terms_by_day that is booked or outstanding on a book's day, with the fields that differ."
  - name: int_allege_comparisons
    description: "One row per alleged side and row of int_terms_by_day, with its status and the fields that differ."
  - {name: int_book_reconciliation, description: "One row per row of fct_book_reconciliation, which publishes it."}
