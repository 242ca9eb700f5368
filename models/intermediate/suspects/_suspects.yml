models:
  - {name: int_suspect_checks, description: "One row per check for suspect values, with the threshold in force."}
  - {name: int_judged_terms, description: "One row per report of terms in the history, with the day on which another replaced it."}
  - {name: int_peer_values, description: "One row per notional, rate, spread or strike of those terms, with the name of its peers."}
  - {name: int_ranged_values, description: "One row per such value, with the range that its currency allows."}
  - {name: int_peer_norms, description: "One row per group of peers, with its median and how far its values spread."}
  - {name: int_upi_products, description: "One row per UPI in use, with what its record or DTCC's names say of it."}
  - {name: int_index_names, description: "One row per name of a floating rate index in use, with its code and currency."}
  - {name: int_floating_legs, description: "One row per floating leg of the judged terms, with its index."}
  - {name: int_odd_valuations, description: "One row per valuation that may be a jump or a suspect value."}
  - {name: int_valuation_jumps, description: "One row per valuation that jumped or leapt, and whether its figure is false."}
  - {name: int_value_trends, description: "One row per valued side, with how its value moved in the last 30 days beside its market."}
  - {name: int_peer_judgements, description: "One row per value that is suspected by its currency's range or its peers, and per check and party for the counts of the others."}
  - {name: int_fx_judgements, description: "One row per value that is suspected by the amounts or the market of an FX trade, and per check and party for the counts of the others."}
  - {name: int_term_judgements, description: "One row per value that is suspected by its index, its twin or its portfolio, and per check and party for the counts of the others."}
  - {name: int_upi_judgements, description: "One row per value that is suspected by the record of its UPI, and per check and party for the counts of the others."}
  - {name: int_valuation_judgements, description: "One row per value that is suspected by a check of one day's valuation, and per check and party for the counts of the others."}
  - {name: int_trend_judgements, description: "One row per value that is suspected by the way in which its valuations move, and per check and party for the counts of the others."}
  - name: int_margin_fit_days
    description: "One row per day of exposures with a variation margin, with the two days before it and a digest of all three."
  - name: int_margin_fits
    description: "One row per netting set and day with a variation margin, and whether that fits the set's value."
  - {name: int_margin_judgements, description: "One row per value that is suspected by its portfolio's net value, and per check and party for the counts of the others."}
  - {name: int_value_judgements, description: "One row per value that is suspected by any check, and per check and party for the counts of the others."}
  - {name: int_suspicions, description: "One row per report and suspect value, with its evidence in words and the days on which it stood."}
