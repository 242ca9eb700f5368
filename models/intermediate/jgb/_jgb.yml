models:
  - name: int_jgb_trades
    description: "One row per trade of ours made by the as-of date and not cancelled, with its agreement and why it cannot be netted."
  - name: int_jgb_netting_sets
    description: "One row per lot that is netted, with its set."
  - name: int_jgb_lots
    description: "One row per lot of a trade: the lines of its matched notice, or else its own split."
  - name: int_jgb_agreements
    description: "One row per counterparty and span of settlement dates with the same terms."
  - name: int_jgb_shares
    description: "One row per trade and net that holds its lots, and per trade with gross lots, with the most face that it can leave undelivered."
  - name: int_jgb_instructions
    description: "One row per thing that can fail: a trade's gross lots together, or the balance of a net that moves bonds."
  - name: int_jgb_reported_parts
    description: "One row per part in jgb_settlements, with the trade or net that it belongs to."
  - name: int_jgb_share_parts
    description: "One row per part of a tracked trade, and instruction that the part counts for."
  - name: int_jgb_parts
    description: "One row per tracked instruction, day on which some of it settled or none, and status."
  - name: int_jgb_withdrawn_lines
    description: "One row per line of an execution notice that was cancelled, or replaced by a later file."
  - name: int_jgb_noticed_sets
    description: "One row per netting in a loaded notice, with whether we sent it and the file that replaced it."
  - name: int_jgb_agreed_notices
    description: "One row per counterparty's netting notice for a day that both sides have agreed."
  - name: int_jgb_agreed_lots
    description: "One row per lot that an agreed netting notice decides, with its set. One that the notice leaves out has none."
  - name: int_jgb_settlement_types
    description: "One row per span of days and way that bonds and cash move, with its number from each side."
  - name: int_jgb_settlement_parties
    description: "One row per counterparty, account, fund, settlement date, party and direction, with its code and settlement accounts."
  - name: int_jgb_issue_names
    description: "One row per issue whose name is known."
  - name: int_jgb_trades_to_notify
    description: "One row per trade that has a type and no notice from the counterparty, with what an execution notice needs."
  - name: int_jgb_outright_lines
    description: "One row per line of our outright execution notices."
  - name: int_jgb_repo_lines
    description: "One row per line of our gensaki and repo execution notices."
  - name: int_jgb_execution_lines
    description: "One row per line of an execution notice, with whether it cancels or is cancelled."
  - name: int_jgb_execution_findings
    description: "One row per check that a line of an execution notice fails."
  - name: int_jgb_notice_matches
    description: "One row per trade of ours, notified trade, or pair of the two, with the fields that differ."
  - name: int_jgb_received_lines
    description: "One row per line of a netting notice that was loaded."
  - name: int_jgb_netting_findings
    description: "One row per check that a line of a netting notice fails."
  - name: int_jgb_compared_lines
    description: "One row per line of our netting notices or of theirs, both seen from our side."
  - name: int_jgb_netting_pairs
    description: "One row per netting of ours, netting in their notice, or pair of the two."
  - {name: int_jgb_notice_trades, description: "One row per row of fct_jgb_notice_trades, which publishes it."}
  - {name: int_jgb_notice_lines, description: "One row per row of fct_jgb_notice_lines, which publishes it."}
  - {name: int_jgb_netting_items, description: "One row per row of fct_jgb_netting_items, which publishes it."}
  - {name: int_jgb_nettings, description: "One row per row of fct_jgb_nettings, which publishes it."}
  - {name: int_jgb_checks, description: "One row per row of dim_jgb_checks, which publishes it."}
