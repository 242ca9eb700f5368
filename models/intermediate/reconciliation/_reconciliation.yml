models:
  - name: int_pair_spans
    description: "One row per period of a side and overlapping period of its partner, with the terms that differed."
  - name: int_pairing_spans
    description: "One row per period of an outstanding side and run of days with one pairing status."
  - name: int_valuation_mismatches
    description: "One row per paired side and day on which the two valuations did not plainly agree. Those in two currencies are settled later, with the rates."
  - name: int_valuation_break_spans
    description: "One row per paired side and run of days on which its valuation was a break, or could not be checked."
