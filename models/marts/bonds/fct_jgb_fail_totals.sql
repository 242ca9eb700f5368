{#- A GC repo's settlement is with JSCC. Its failed parts are one fail, as a trade's are. -#}
with gc_repo_fails as (
    select
        accounts.participant,
        fails.side,
        max(fails.settlement_date + fails.fail_days) as end_date,
        bool_or(fails.is_open) as is_open,
        {{ whole_sum('fails.fail_charge') }} as fail_charge
    from {{ ref('fct_gc_repo_fails') }} as fails
    inner join {{ ref('dim_jscc_accounts') }} as accounts on fails.account = accounts.account
    where accounts.is_own
    group by accounts.participant, fails.side, fails.settlement_date, fails.allocation_round, fails.account, fails.fund_code, fails.isin
),

fails as (
    select counterparty, side, end_date, is_open, fail_charge, 'BILATERAL' as market from {{ ref('fct_jgb_fails') }}
    union all by name
    select *, 'JSCC' as counterparty, 'GC_REPO' as market from gc_repo_fails
)

select
    counterparty,
    cast(date_trunc('month', end_date) as date) as fail_month,
    count(*) as fail_count,
    count(case when is_open then 1 end) as open_count,
    {{ whole_sum("case when side = 'RECEIVE' then fail_charge else 0 end") }} as charges_receivable,
    {{ whole_sum("case when side = 'DELIVER' then fail_charge else 0 end") }} as charges_payable,
    {{ whole_sum("case when side = 'RECEIVE' then fail_charge else -fail_charge end") }} as net_receivable,
    market,
    participant,
    count(*) - count(fail_charge) as unknown_count
from fails
group by all
