models:
  - name: int_book_comparisons
    description: "One row per book date and side that is booked or outstanding, and one more where other terms were believed on that day."
  - {name: int_book_reconciliation, description: "One row per row of fct_book_reconciliation, which publishes it."}
