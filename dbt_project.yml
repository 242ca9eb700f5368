name: daicho
version: 0.1.0
profile: daicho
require-dbt-version: [">=1.11.0", "<1.12.0"]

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
    rules:
      regime_dates:
        +column_types: {large_firm_notional_jpy: bigint}
      tolerances:
        +column_types: {value: string}
      metrics:
        +column_types: {amber_above: string, red_above: string}

models:
  daicho:
    staging:
      bonds:
        +tags: [duckdb_only, needs_bonds]
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
      jgb:
        +tags: [duckdb_only, needs_jgb]
      +schema: staging
      +materialized: view
    intermediate:
      bonds:
        +tags: [duckdb_only, needs_bonds]
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
      jgb:
        +tags: [duckdb_only, needs_jgb]
      +schema: intermediate
      +materialized: table
    marts:
      gc_repo:
        +tags: [duckdb_only, needs_gc_repo]
      jgb:
        +tags: [duckdb_only, needs_jgb]
      +schema: marts
      +materialized: table
      +persist_docs:
        relation: "{{ (target.type == 'duckdb') | as_bool }}"
        columns: "{{ (target.type == 'duckdb') | as_bool }}"
      +contract:
        enforced: "{{ (target.type == 'duckdb') | as_bool }}"
