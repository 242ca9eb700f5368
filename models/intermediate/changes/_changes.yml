models:
  - name: int_arrivals
    description: "One row per report and load that brought it or answered it, and one per state, with the days that it is about."
  - name: int_implied_changes
    description: "One row per build and trade for which it changed what the loads imply: a state's actions, how a side opens, or a DTCC chain."
  - name: int_changes
    description: "One row per build and trade that its loads can change, and one with no trade for the rest. The predicates in macros/incremental.sql read it."
    columns:
      - {name: changes_lifecycle, description: "Whether the trade's actions must be judged again."}
      - {name: first_sent, description: "The first day of a report or state that is new or newly answered."}
      - {name: unknown_reach, description: "The far past if the trade's reports cannot be looked up, as DTCC's cannot. Otherwise null."}
      - {name: first_judged, description: "The first day of a report whose judgement can change."}
      - {name: first_valued, description: "The first day of a valuation or margin that can change. Null if none can."}
      - {name: first_restated, description: "The first day on which the trade's terms or status can change. Null if there is none."}
