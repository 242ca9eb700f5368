{#- A participant has only its own trades, so a counterparty's margin and fees cannot be worked out from them. -#}
with private_rows as (
    -- What only the account's holder would have.
    select account, fund_code from {{ ref('stg_gc_repo_balances') }}
    union distinct
    select account, fund_code from {{ ref('stg_gc_repo_results') }}
    union distinct
    select account, fund_code from {{ ref('stg_jscc_cleared_trades') }}
    union distinct
    select account, null from {{ ref('stg_jscc_account_days') }}
    union distinct
    select account, null from {{ ref('stg_jscc_accounts') }}
),

private as (
    select account, count(fund_code) > 0 as names_fund from private_rows
    group by account
),

sides as (
    select
        trade_id,
        fund_code,
        unnest([deliverer_account, receiver_account]) as account,
        unnest([deliverer_fund_code, receiver_fund_code]) as own_fund_code
    from {{ ref('stg_gc_repo_trades') }}
),

traded as (
    select
        account,
        count(own_fund_code) > 0 as names_fund,
        count(distinct trade_id) = (select count(*) from {{ ref('stg_gc_repo_trades') }}) as is_in_every_trade,
        case when count(distinct coalesce(own_fund_code, fund_code)) = 1 then min(coalesce(own_fund_code, fund_code)) end as fund_code
    from sides
    group by account
),

accounts as (
    select
        coalesce(private.account, traded.account) as account,
        listed.participant,
        listed.account_type,
        coalesce(listed.is_trust, private.names_fund or traded.names_fund, false) as is_trust,
        traded.fund_code,
        traded.is_in_every_trade and coalesce(listed.is_own, true) as is_in_every_trade,
        coalesce(listed.is_own, case when private.account is not null then true end) as is_said_own
    from private
    full join traded on private.account = traded.account
    left join {{ ref('stg_jscc_accounts') }} as listed on private.account = listed.account
)

select
    account,
    coalesce(participant, account) as participant,
    -- The type with the most margin terms.
    coalesce(account_type, 'GENERAL') as account_type,
    is_trust,
    case when is_trust then fund_code end as only_fund_code,
    coalesce(is_said_own, is_in_every_trade and count(*) filter (where is_in_every_trade or is_said_own) over () = 1) as is_own
from accounts
