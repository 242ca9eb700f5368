name: daicho
version: 0.1.0
profile: daicho
require-dbt-version: [">=1.11.0", "<1.13.0"]
# A project that uses Daicho as a package may ref only the public models, which are the marts.
restrict-access: true

test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ open_raw() }}"

seeds:
  daicho:
    +schema: rulebook
    # Made anew each time, so that a release may add a column.
    +full_refresh: true
    jgb:
      +tags: [duckdb_only]
      jgb_parameters:
        +column_types: {value: string}
    gc_repo:
      +tags: [duckdb_only]
      gc_repo_parameters:
        +column_types: {value: string}
      gc_repo_rounds:
        +column_types: {opens: string, closes: string, deliverer_deadline: string, receiver_deadline: string}
      jscc_fee_tiers:
        +column_types: {above: bigint, rate: string}
    catalogue:
      elements:
        +column_types: {element_number: integer, in_force_to: date}
    reference:
      currency_norms:
        +column_types: {rough_yen: double, highest_rate: double, lowest_rate: double}
    rules:
      suspect_checks:
        +column_types: {threshold: string}
      asset_class_norms:
        +column_types: {daily_move: double, cross_currency_move: double}
      uti_steps:
        +column_types: {step: integer}
      checks:
        +column_types: {in_force_from: date, in_force_to: date}
      regime_dates:
        +column_types: {large_firm_notional_jpy: bigint}
      tolerances:
        +column_types: {value: string}
      metrics:
        +column_types: {amber_above: string, red_above: string}

models:
  daicho:
    staging:
      +group: derivatives
      bonds:
        +tags: [duckdb_only, needs_bonds]
        +group: bonds
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
        +group: bonds
      jgb:
        +tags: [duckdb_only, needs_jgb]
        +group: bonds
      +schema: staging
      +materialized: view
    intermediate:
      +group: derivatives
      bonds:
        +tags: [duckdb_only, needs_bonds]
        +group: bonds
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
        +group: bonds
      jgb:
        +tags: [duckdb_only, needs_jgb]
        +group: bonds
      confirmations:
        +tags: [needs_confirmations]
      +schema: intermediate
      +materialized: table
    exports:
      +group: derivatives
      +schema: exports
      +materialized: view
      +tags: [duckdb_only]
    marts:
      +group: derivatives
      +access: public
      bonds:
        +tags: [duckdb_only, needs_bonds]
        +group: bonds
      confirmations:
        +tags: [needs_confirmations]
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
        +group: bonds
      jgb:
        +tags: [duckdb_only, needs_jgb]
        +group: bonds
      +schema: marts
      +materialized: table
      +persist_docs:
        relation: "{{ (target.type == 'duckdb') | as_bool }}"
        columns: "{{ (target.type == 'duckdb') | as_bool }}"
      +contract:
        enforced: "{{ (target.type == 'duckdb') | as_bool }}"
