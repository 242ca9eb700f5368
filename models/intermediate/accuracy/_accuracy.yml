models:
  - name: int_book_references
    description: "One row per day of a trade that its extract gives no UTI, with its identifier: its UTI of other days, or else its reference."
  - name: int_book_extracts
    description: "One row per file, party, day and book, with the file that replaced it, and a digest of all the files of that day."
  - name: int_book_days
    description: "One row per party, book and day with an extract, and the days of that book's extracts before and after it."
  - name: int_book_rows
    description: "One row per book day and side in the extracts that count, with its terms, its valuation and why it need not be reported."
  - name: int_listed_days
    description: "One row per party and day with a book extract or an allege report, with a digest of what they list."
  - name: int_terms_by_day
    description: >
      One row per day of a book extract or allege report, and side that it lists or that is outstanding, with the report that gives its terms.
      One more row, with a `withdrawn_date`, for what the reports said of that day before each correction or late report.
  - name: int_book_comparisons
    description: "One row per row of int_terms_by_day that is booked or outstanding on a book's day, with the terms that differ."
  - name: int_book_faults
    description: "One row per row of int_book_comparisons of each side that ever differs, on the days with an extract of its book, with its status."
  - name: int_book_partners
    description: "One row per unreported trade with no UTI that has a likely partner among the over-reported sides, and one per such partner."
  - name: int_book_valuations
    description: >
      One row per book day and side that the book values, with the reported valuation of that day and the fields that differ.
      One more row, with a `withdrawn_date`, for each time that it was wrong or overdue before a later report.
  - name: int_book_categories
    description: "One row per book day and side whose collateralisation category is both booked and reported, and one for each replaced report."
  - name: int_book_value_faults
    description: "One row per valuation or category that differs from the book's or is missing, with its status."
  - {name: int_book_reconciliation, description: "One row per row of fct_book_reconciliation, which publishes it."}
  - {name: int_book_warnings, description: "One row per caveat on the books, which fct_build_warnings publishes."}
  - name: int_ledger_days
    description: "One row per party and day with a collateral ledger, with a digest of that day's ledgers and margin reports."
  - name: int_ledger_comparisons
    description: >
      One row per ledger day and portfolio or trade that is in the ledger or has a reported margin, with the fields that differ.
      One more row, with a `withdrawn_date`, for each time that it was wrong or overdue before a later report.
  - name: int_ledger_faults
    description: "One row per row of int_ledger_comparisons that does not match, with its status."
  - {name: int_ledger_reconciliation, description: "One row per row of fct_ledger_reconciliation, which publishes it."}
  - name: int_allege_comparisons
    description: "One row per alleged side and row of int_terms_by_day, with its status and the fields that differ."
