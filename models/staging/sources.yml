sources:
  - name: raw
    schema: "{{ var('daicho_raw_schema', 'raw') }}"
    description: The workspace's raw Parquet files, as text. `daicho load` writes them, and nothing changes them.
    tables:
      - {name: loads, description: "One row for each file loaded or withdrawn."}
      - {name: settings, description: "The workspace's settings.csv."}
      - {name: checks, description: "The workspace's checks.csv. It is a setting, which `daicho load` never writes."}
      - {name: scope, description: "The workspace's scope.csv, which is a setting too."}
      - name: reports
        description: Trade, valuation and margin reports of every format.
        config:
          loaded_at_query: "select max(loaded_at)::timestamptz from {{ this.schema }}.loads where kind in ('reports', 'states') and withdrawn_at = ''"
          # Reports come every business day. A long weekend does not warn, and the New Year closure does not fail.
          freshness:
            warn_after: {count: 4, period: day}
            error_after: {count: 7, period: day}
      - {name: book, description: "A firm's own record of its open trades."}
      - {name: collateral_ledger, description: "A firm's own record of the margin that it holds and has posted."}
      - {name: confirmations, description: "FpML trades, seen from the first principal, with FpML's own codes. A value that begins with ? could not be derived, and says why."}
      - {name: replies, description: "A trade repository's verdicts on files and records."}
      - {name: states, description: "The trades and margins that a repository held at the end of a day."}
      - {name: alleges, description: "The outstanding trades that other firms have reported against the user's."}
      - {name: waivers, description: "Exceptions that are known and set aside until a date."}
      - {name: comments, description: "What people say of exceptions: comments, root causes and due dates."}
      - {name: entities, description: "Parties, from a table or from GLEIF."}
      - {name: fx_rates, description: "Exchange rates, from a table or from the ECB."}
      - {name: mic_codes, description: "The ISO 10383 list."}
      - {name: upi_records, description: "The Derivatives Service Bureau's records of products."}
      - {name: uti_facts, description: "What reports do not say about who generates a UTI."}
      - {name: cleared_swaps, description: "Swaps cleared at JSCC, with their matching terms."}
      - {name: jgb_trades, description: "Our own JGB trades."}
      - {name: jgb_settlements, description: "The parts in which JGB trades settled."}
      - {name: jgb_netting_agreements, description: "What is agreed with each counterparty on netting and fails."}
      - {name: jgb_netting_acceptances, description: "The netting notices that we have accepted."}
      - {name: jgb_sent_lines, description: "The lines of the JSDA notices that Daicho has written. `daicho export` adds to it."}
      - {name: jgb_settlement_accounts, description: "Settlement accounts by fund and direction."}
      - {name: jgb_settlement_types, description: "Changes to JSDA's settlement types."}
      - {name: jgb_reference_rates, description: "The reference rate for fail charges."}
      - {name: jgb_issues, description: "JGB issues."}
      - {name: jgb_execution_notices, description: "JSDA execution notices of all three layouts."}
      - {name: jgb_netting_notices, description: "JSDA netting notices."}
      - {name: jgb_prices, description: "JGB reference prices."}
      - {name: jsda_prices, description: "JSDA's daily files of reference prices."}
      - {name: gc_repo_trades, description: "GC repos with later collateral allocation."}
      - {name: gc_repo_balances, description: "Notices of the balances that may be allocated."}
      - {name: gc_repo_results, description: "JSCC's allocation results."}
      - {name: gc_repo_fails, description: "GC repo settlements that failed."}
      - {name: gc_repo_baskets, description: "Changes to JSCC's baskets."}
      - {name: jscc_accounts, description: "Netting accounts and their participants."}
      - {name: jscc_cleared_trades, description: "Cleared outright trades and repos on named issues."}
      - {name: jscc_issue_risks, description: "JSCC's risk parameters for each issue."}
      - {name: jscc_offsets, description: "JSCC's offset ratios between risk categories."}
      - {name: jscc_market_days, description: "JSCC's market-wide parameters for each day."}
      - {name: jscc_account_days, description: "Figures that JSCC tells each account."}
      - {name: jscc_ratings, description: "Participants' credit standing."}
      - {name: jscc_services, description: "Services billed by count."}
      - {name: jscc_margin_calls, description: "JSCC's calls for initial margin."}
      - {name: jscc_fee_bills, description: "JSCC's monthly bills."}
      - {name: jscc_margin_terms, description: "Changes to the terms of initial margin."}
      - {name: jscc_fee_tiers, description: "Changes to JSCC's fees."}
