{#- Yesterday's bonds come back by the first round's deadline, and net with it. -#}
with nets as (
    select
        settlement_date,
        case when is_return then 1 else allocation_round end as allocation_round,
        account,
        fund_code,
        isin,
        {{ whole_sum('face_amount') }} as net_face,
        min(missing_reason) as unknown_reason
    from {{ ref('int_gc_repo_bond_legs') }}
    where is_gc and settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
    group by all
),

-- Unknown bonds may be of any issue, so they may change every net of their deadline.
moving as (
    select
        *,
        min(unknown_reason) over (partition by settlement_date, allocation_round, account, fund_code) as deadline_reason
    from nets
    qualify net_face is distinct from 0
)

select
    nets.settlement_date,
    nets.allocation_round,
    nets.account,
    nets.isin,
    case when nets.net_face > 0 then rounds.deliverer_deadline when nets.net_face < 0 then rounds.receiver_deadline end as deadline,
    cast(nets.net_face as decimal(30, 5)) as net_face_amount,
    cast({{ percent_of('nets.net_face', 'prices.price_units * 0.0000001') }} as decimal(30, 5)) as market_value,
    nets.fund_code,
    accounts.is_own,
    coalesce(nets.deadline_reason, case when prices.price_units is null then 'no price for ' || nets.isin end) as missing_reason
from moving as nets
inner join {{ ref('int_jscc_accounts') }} as accounts on nets.account = accounts.account
inner join {{ ref('int_gc_repo_rounds') }} as rounds on nets.settlement_date = rounds.allocation_date and nets.allocation_round = rounds.allocation_round
left join {{ ref('int_gc_repo_prices') }} as prices on nets.settlement_date = prices.business_date and nets.isin = prices.isin
