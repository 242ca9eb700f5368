{#- Each field comes from the most particular row of jgb_settlement_accounts that has it, and an account else from the agreement. -#}
{%- set fields = ['cash_account', 'jgb_account', 'bic', 'party_code', 'code_issuer', 'account_note', 'principal'] %}

with books as (
    select
        *,
        count(distinct our_account || ' ' || fund) over (partition by counterparty) as fund_count
    from (select distinct counterparty, our_account, fund, settlement_date from {{ ref('int_jgb_trades') }}) as traded
),

cases as (
    select books.*, parties.party, sides.side
    from books
    cross join (values ('OURS'), ('THEIRS')) as parties (party)
    cross join (values ('DELIVER'), ('RECEIVE')) as sides (side)
),

listed as (
    select
        *,
        -- A fund counts for most, then a direction, a counterparty and an account.
        8 * cast(fund is not null as integer) + 4 * cast(side is not null as integer)
        + 2 * cast(counterparty is not null as integer) + cast(our_account is not null as integer) as weight
    from {{ ref('stg_jgb_settlement_accounts') }}
    where party = 'OURS' or counterparty is not null
),

chosen as (
    select
        cases.*,
        {%- for name in fields %}
        arg_max(listed.{{ name }}, listed.weight) filter (where coalesce(listed.side = cases.side, true)) as {{ name }},
        {%- endfor %}
        count(listed.fund) > 0 as is_trustee
    from cases
    left join listed
        on cases.party = listed.party and coalesce(cases.counterparty = listed.counterparty, true)
        and coalesce(cases.our_account = listed.our_account, true) and (listed.fund is null or cases.fund = listed.fund)
    group by all
)

select
    chosen.counterparty, chosen.our_account, chosen.fund, chosen.settlement_date, chosen.party, chosen.side,
    case
        when chosen.party = 'OURS'
            then coalesce(agreements.our_code, substr(coalesce(agreements.our_jgb_account, chosen.jgb_account, chosen.our_account), 1, 4))
        else coalesce(agreements.their_code, substr(coalesce(agreements.their_jgb_account, chosen.jgb_account), 1, 4), chosen.counterparty)
    end as institution_code,
    coalesce(chosen.cash_account, case when chosen.party = 'OURS' then agreements.our_cash_account else agreements.their_cash_account end) as cash_account,
    coalesce(chosen.jgb_account, case when chosen.party = 'OURS' then agreements.our_jgb_account else agreements.their_jgb_account end) as jgb_account,
    chosen.bic,
    coalesce(chosen.party_code, case when chosen.is_trustee then chosen.fund end) as party_code,
    coalesce(chosen.code_issuer, case when chosen.is_trustee and chosen.party_code is null then 'FN' end) as code_issuer,
    chosen.account_note,
    chosen.principal,
    chosen.fund is not null and chosen.fund_count > 1
    and not bool_or(chosen.is_trustee) over (partition by chosen.counterparty, chosen.our_account, chosen.fund) as is_fund_unlisted
from chosen
left join {{ ref('int_jgb_agreements') }} as agreements
    on chosen.counterparty = agreements.counterparty and {{ is_in_force('agreements', 'chosen.settlement_date') }}
