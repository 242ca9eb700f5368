with unused as (
    select load_id, source_file, source_row, reason, isin, allocation_date, 'gc_repo_balances' as input_kind from {{ ref('int_gc_repo_unused_balances') }}
    union all by name
    select load_id, source_file, source_row, coalesce(own_problem, 'another row of the same result is not used') as reason, 'gc_repo_results' as input_kind
    from {{ ref('int_gc_repo_result_lines') }}
    where problem is not null
    union all by name
    select load_id, source_file, source_row, problem as reason, 'gc_repo_fails' as input_kind from {{ ref('int_gc_repo_reported_fails') }}
    where problem is not null
    union all by name
    select trades.load_id, trades.source_file, trades.source_row, judged.reason, 'jscc_cleared_trades' as input_kind
    from {{ ref('stg_jscc_cleared_trades') }} as trades
    inner join {{ ref('fct_jscc_cleared_eligibility') }} as judged on trades.account = judged.account and trades.trade_id = judged.trade_id
    where not judged.is_eligible
)

select load_id, source_file, source_row, reason, input_kind, isin, allocation_date from unused
