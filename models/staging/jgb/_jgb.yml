models:
  - name: stg_jgb_trades
    description: "One row per account and JGB trade of ours; the latest file wins."
    columns:
      # Generated input: jgb_trades
      - {name: trade_id, description: "The trade. Each leg of a repo is a row of its own (code)."}
      - {name: our_account, description: "Our account (code)."}
      - {name: counterparty, description: "The counterparty (code)."}
      - {name: isin, description: "The issue (code)."}
      - {name: side, description: "Which way the bonds move for us (DELIVER, RECEIVE)."}
      - {name: trade_date, description: "The day of the trade (date)."}
      - {name: settlement_date, description: "The day on which it is due (date)."}
      - {name: face_amount, description: "The face, in yen (decimal)."}
      - {name: settlement_amount, description: "The cash, in yen (decimal)."}
      - {name: fund, description: "The trust bank's fund number (code)."}
      - {name: settlement_method, description: "DVP when empty (DVP, FOP)."}
      - {name: settled_date, description: "The day on which the last of it settled. Without this column, settled_at or jgb_settlements, fails are not tracked (date)."}
      - {name: lot_exemption, description: "Why it need not be split into lots (BOJ, GOVERNMENT_FUND, COLLATERAL)."}
      - {name: trade_number, description: "Its number in the execution notice, if that is not trade_id. The two legs of a repo share one (code)."}
      - {name: information_at, description: "When the matching information was exchanged. Empty is taken as in time for netting (timestamp)."}
      - {name: matched_at, description: "When it was matched. Empty is taken as in time for netting (timestamp)."}
      - {name: netting_notice_at, description: "When netting notices were exchanged (timestamp)."}
      - {name: netting_agreed_at, description: "When they were reconciled (timestamp)."}
      - {name: settled_at, description: "When it settled (timestamp)."}
      - {name: sent_at, description: "When the deliverer sent its DVP request. By default settled_at (timestamp)."}
      - {name: is_cutoff_extended, description: "Whether you agreed that it may settle after the cut-off. By default as in the agreement (boolean)."}
      - {name: receiver_lacked_cash, description: "Whether it was late because the receiver could not pay, which is no fail (boolean)."}
      - {name: is_cancelled, description: "Whether it is cancelled. It then does not net, settle or fail (boolean)."}
      - {name: deadline, description: "The time agreed for settlement, as 1300 or 13:00 (code)."}
      - {name: message, description: "For the message field of our notices (text)."}
      - {name: remarks, description: "For the remarks field of our netting notice (text)."}
      - {name: trade_type, description: "Only a trade with a type gets an execution notice from us (OUTRIGHT, GENSAKI, REPO)."}
      - {name: traded_at, description: "When it was agreed, if the time is to be matched (timestamp)."}
      - {name: price, description: "Per 100: clean for an outright trade, dirty for a gensaki leg. By default worked back from the amounts (decimal)."}
      - {name: rate_percent, description: "The gensaki rate, the rate on a repo's cash, or an outright trade's yield (percent)."}
      - {name: fee_percent, description: "A repo's lending fee rate (percent)."}
      - {name: collateral_percent, description: "A repo's collateral ratio. 100 when empty (percent)."}
      - {name: is_taxable, description: "Whether an outright trade is of taxable bonds. Not when empty (boolean)."}
      # End of generated input
  - name: stg_jgb_netting_agreements
    description: "One row per counterparty and first day of its terms; the latest file wins."
    columns:
      # Generated input: jgb_netting_agreements
      - {name: counterparty, description: "As in the trades (code)."}
      - {name: method, description: "What follows pair-off. NONE is no netting, for a row that only gives codes (PAIR_OFF, ONE_TO_ONE, AGGREGATE, NONE)."}
      - {name: effective_date, description: "The first settlement date of these terms. Empty is from the start (date)."}
      - {name: has_fail_charges, description: "Whether fail charges are agreed. They are unless a row says false (boolean)."}
      - {name: is_cutoff_extended, description: "Whether every trade may settle after the cut-off (boolean)."}
      - {name: our_code, description: "Our 4-digit BOJ-NET code. By default the start of our_account (code)."}
      - {name: their_code, description: "Theirs. By default the counterparty (code)."}
      - {name: dealer_code, description: "Their code in execution notices, in the form of our_dealer_code. By default the counterparty (code)."}
      - {name: our_cash_account, description: "7 digits (code)."}
      - {name: our_jgb_account, description: "8 digits (code)."}
      - {name: their_cash_account, description: "7 digits (code)."}
      - {name: their_jgb_account, description: "8 digits (code)."}
      - {name: our_dealer_code, description: "Our code in execution notices: a BIC of 8 characters, or 5 digits that start with 0 or 1 (code)."}
      - {name: deadline, description: "The time agreed for settlement, for trades that give none (code)."}
      # End of generated input
  - name: stg_jgb_netting_acceptances
    description: "One row per netting notice that we have accepted or rejected; the latest file wins."
    columns:
      # Generated input: jgb_netting_acceptances
      - {name: notice_file, description: "The name of their file, as in dim_source_files (text)."}
      - {name: is_agreed, description: "True accepts the notice. False says that it is not agreed, even if yours was the same (boolean)."}
      # End of generated input
  - name: stg_jgb_sent_lines
    description: "One row per line of a notice that Daicho has written."
  - name: stg_jgb_settlements
    description: "One row per part in which a trade or a net settled; the latest file with that trade or net and day wins."
    columns:
      # Generated input: jgb_settlements
      - {name: trade_id, description: "The trade. Each row needs this or netting_id (code)."}
      - {name: netting_id, description: "The net, as in fct_jgb_nettings. It goes before trade_id (code)."}
      - {name: settled_date, description: "The day on which this part settled (date)."}
      - {name: settled_face_amount, description: "Its face, in yen. Rows of one day add up, and a later file with that day replaces them. 0 withdraws them (decimal)."}
      - {name: our_account, description: "Needed if two accounts use the same trade_id (code)."}
      - {name: sent_at, description: "When the deliverer sent the DVP request for this part (timestamp)."}
      - {name: receiver_lacked_cash, description: "Whether this part was late because the receiver could not pay. By default as in the trade (boolean)."}
      # End of generated input
  - name: stg_jgb_settlement_accounts
    description: "One row per party and case with settlement accounts of its own; the latest file wins."
    columns:
      # Generated input: jgb_settlement_accounts
      - {name: party, description: "Whose accounts these are. An empty counterparty, our_account, fund or side means any (OURS, THEIRS)."}
      - {name: counterparty, description: "Only with this counterparty. Needed for THEIRS (code)."}
      - {name: our_account, description: "Only for this account of ours (code)."}
      - {name: fund, description: "Only for this fund, of which that party is the trustee. A fund counts for most, then a side, a counterparty and an account (code)."}
      - {name: side, description: "Only when the bonds move this way for that party (DELIVER, RECEIVE)."}
      - {name: jgb_account, description: "8 digits (code)."}
      - {name: cash_account, description: "7 digits (code)."}
      - {name: bic, description: "A non-resident's BIC (code)."}
      - {name: party_code, description: "Its code other than a BIC. For a trustee the fund by default (code)."}
      - {name: code_issuer, description: "What that code is: a bank's, a securities firm's, a non-resident's or a fund's (BA, SC, NR, FN)."}
      - {name: account_note, description: "The account information agreed between you (text)."}
      - {name: principal, description: "For whom it settles, as an agent (text)."}
      # End of generated input
  - name: stg_jgb_execution_notices
    description: "One row per readable line of an execution notice, typed. A bad value is null, and bad_fields has its text."
  - name: stg_jgb_netting_notices
    description: "One row per readable line of a netting notice, typed. A bad value is null, and bad_fields has its text."
