with seen as (
    select account, fund_code from {{ ref('int_gc_repo_sides') }}
    union distinct
    select account, fund_code from {{ ref('int_gc_repo_result_lines') }}
    where problem is null
),

notifying as (
    select distinct {{ holder('balances.account', fund_of('balances')) }} as holder
    from {{ ref('stg_gc_repo_balances') }} as balances
    inner join {{ ref('int_jscc_accounts') }} as accounts on balances.account = accounts.account
),

holders as (
    select
        {{ holder('accounts.account', 'seen.fund_code') }} as holder,
        accounts.account,
        seen.fund_code,
        accounts.participant,
        accounts.is_own
    from {{ ref('int_jscc_accounts') }} as accounts
    left join seen on accounts.account = seen.account
    where accounts.is_own or seen.account is not null
)

select
    *,
    holder in (select notifying.holder from notifying) as has_notice,
    bool_and(is_own) over () and min(participant) over () <> max(participant) over () as is_whole_market
from holders
