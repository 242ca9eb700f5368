select 'Notified issues were not allocated for want of a price, a coupon or a row in jgb_issues: ' || count(distinct isin) || ', such as '
    || min(isin) || '.' as message
from {{ ref('int_gc_repo_unused_balances') }}
where allocation_date is not null and reason in ('its issue is not in jgb_issues', 'its issue has no price or no coupon')
having count(*) > 0
union all
select 'GC repo positions left without collateral, as their deliverer notified no usable issue: ' || count(*) || '.' as message
from {{ ref('fct_gc_repo_pairs') }}
where unallocated_amount > 0
having count(*) > 0
union all
select 'Margin figures that are null for want of an input: ' || count(*) || '. See missing_reason in marts.fct_jscc_initial_margin.' as message
from {{ ref('fct_jscc_initial_margin') }}
where required_margin is null
having count(*) > 0
union all
select 'Allocations of yours that are unknown without a JSCC result: ' || count(*) || ', from ' || min(allocation_date)
    || '. marts.fct_gc_repo_positions lists them.' as message
from {{ ref('fct_gc_repo_positions') }}
where is_own and basis = 'UNKNOWN'
having count(*) > 0
union all
select 'JSCC results that do not fit the trades and prices loaded: ' || count(*) || ', from ' || min(allocation_date)
    || '. marts.fct_gc_repo_positions lists them.' as message
from {{ ref('fct_gc_repo_positions') }}
where basis = 'RESULT' and missing_reason is not null
having count(*) > 0
union all
select 'Shortfalls that rest only on a JSCC result being small: ' || count(*) || ', from ' || min(positions.allocation_date)
    || '. Check its face, and load the next round.' as message
from {{ ref('fct_gc_repo_positions') }} as positions
{{ join_parameters('int_gc_repo_parameters', 'positions.allocation_date') }}
inner join {{ ref('int_gc_repo_results') }} as results
    on positions.allocation_date = results.allocation_date and positions.allocation_round = results.allocation_round
    and positions.basket = results.basket and {{ holder('positions.account', 'positions.fund_code') }} = results.holder
where
    results.carried_amount is null and not {{ is_within_rounding('positions.carried_amount') }}
    and not exists (
        select 1 from {{ ref('int_gc_repo_results') }} as later
        where later.allocation_date = results.allocation_date and later.holder = results.holder and later.basket = results.basket
            and later.allocation_round > results.allocation_round
    )
having count(*) > 0
union all
select 'Issues in JSCC results that their basket does not take that day: ' || count(distinct allocated.isin) || ', such as '
    || min(allocated.isin) || '.' as message
from {{ ref('fct_gc_repo_allocations') }} as allocated
anti join {{ ref('int_gc_repo_basket_issues') }} as allowed
    on allocated.allocation_date = allowed.business_date and allocated.basket = allowed.basket and allocated.isin = allowed.isin
where allocated.dirty_price is not null
having count(*) > 0
union all
{{ lost_zero_warnings(ref('int_gc_repo_holders'), 'fund_code', 'fund') }}
union all
select 'Rows of ' || source_file || ' that are not used: ' || count(*) || '. marts.fct_gc_repo_unused_rows says why.' as message
from {{ ref('fct_gc_repo_unused_rows') }}
where input_kind <> 'gc_repo_balances'
group by source_file
union all
select 'Rows of balance notices that cannot be allocated: ' || count(*) || ', such as ' || min(isin) || '. marts.fct_gc_repo_unused_rows says why.' as message
from {{ ref('int_gc_repo_unused_balances') }}
having count(*) > 0
union all
select distinct 'JSDA''s prices do not show which line is ' || isin || ', as several have its coupon and maturity. Give its issue_code in jgb_issues.'
    as message
from {{ ref('int_jsda_issue_prices') }}
where is_ambiguous
union all
select 'GC repos whose fund code is not used, as neither account is a trust account in jscc_accounts: ' || count(*) || '.' as message
from {{ ref('int_gc_repo_trades') }}
where fund_code is not null and coalesce(deliverer_fund_code, receiver_fund_code) is null
having count(*) > 0
union all
select 'GC repos with no account that is known to be yours: ' || count(*) || '. List yours in jscc_accounts, to get their margin and fees.' as message
from {{ ref('int_gc_repo_trades') }} as trades
where
    trades.reason is null
    and not exists (
        select 1 from {{ ref('dim_jscc_accounts') }} as accounts
        where accounts.is_own and accounts.account in (trades.deliverer_account, trades.receiver_account)
    )
having count(*) > 0
