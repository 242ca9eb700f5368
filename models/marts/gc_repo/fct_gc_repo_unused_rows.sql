select load_id, source_file, source_row, coalesce(own_problem, 'another row of the same result is not used') as reason
from {{ ref('int_gc_repo_result_lines') }}
where problem is not null
union all
select load_id, source_file, source_row, problem from {{ ref('int_gc_repo_reported_fails') }}
where problem is not null
union all
select trades.load_id, trades.source_file, trades.source_row, judged.reason
from {{ ref('stg_jscc_cleared_trades') }} as trades
inner join {{ ref('fct_jscc_cleared_eligibility') }} as judged on trades.account = judged.account and trades.trade_id = judged.trade_id
where not judged.is_eligible
union all
select balances.load_id, balances.source_file, balances.source_row, 'a trust account needs a fund code'
from {{ ref('stg_gc_repo_balances') }} as balances
inner join {{ ref('dim_jscc_accounts') }} as accounts on balances.account = accounts.account
where accounts.is_trust and {{ fund_of('balances') }} is null
