{#- Tiers are marginal. An item is summed exactly, and truncated to the yen once. -#}
with members as (
    select
        months.fee_month,
        accounts.participant,
        count(*) as account_count
    from (select distinct cast(date_trunc('month', days.business_date) as date) as fee_month from {{ ref('int_gc_repo_days') }} as days) as months
    cross join {{ ref('int_gc_repo_accounts') }} as accounts
    group by all
),

services as (
    select
        members.fee_month,
        members.participant,
        sum(billed.collateral_returns) as collateral_returns,
        sum(billed.web_ids) as web_ids,
        sum(billed.certificates) as certificates
    from members
    left join {{ ref('stg_jscc_services') }} as billed
        on members.participant = billed.participant and members.fee_month = date_trunc('month', billed.service_month)
    group by members.fee_month, members.participant
),

volumes as (
    select
        cast(date_trunc('month', daily.fee_date) as date) as fee_month,
        accounts.participant,
        daily.item,
        {{ whole_quotient(whole_sum('daily.volume'), 'min(daily.divisor)') }} as volume
    from {{ ref('int_jscc_fee_volumes') }} as daily
    inner join {{ ref('int_gc_repo_accounts') }} as accounts on daily.account = accounts.account
    group by all
    union all
    select fee_month, participant, 'ACCOUNT', account_count from members
    union all
    select fee_month, participant, 'COLLATERAL_RETURN', collateral_returns from services
    union all
    select fee_month, participant, 'WEB_ID', web_ids from services
    union all
    select fee_month, participant, 'CERTIFICATE', certificates from services
),

tiers as (
    select
        *,
        lead(above) over (partition by item, effective_date order by above) as up_to
    from {{ ref('jscc_fee_tiers') }}
),

in_force as (
    select
        members.fee_month,
        members.participant,
        tiers.*,
        case when volumes.item is null then 0 else volumes.volume end as volume
    from members
    inner join tiers on members.fee_month >= tiers.effective_date
    left join volumes on members.fee_month = volumes.fee_month and members.participant = volumes.participant and tiers.item = volumes.item
    qualify tiers.effective_date = max(tiers.effective_date) over (partition by members.fee_month, tiers.item)
),

priced as (
    select
        fee_month,
        participant,
        item,
        volume,
        is_charged,
        sum({{ whole_yen('greatest(least(volume, up_to) - above, 0)') }} * cast(rate as decimal(16, 8))) as tiered_amount,
        case when volume is not null then {{ whole_quotient('tiered_amount', 'min(per)') }} end as list_fee
    from in_force
    group by fee_month, participant, item, volume, is_charged
)

select
    fee_month,
    participant,
    item,
    cast(volume as decimal(30, 5)) as volume,
    cast(list_fee as decimal(30, 5)) as list_fee,
    cast(case when is_charged then list_fee else 0 end as decimal(30, 5)) as fee,
    case
        when volume is not null then null
        when item in ('COLLATERAL_RETURN', 'WEB_ID', 'CERTIFICATE') then 'no jscc_services row for the month'
        else 'a cleared trade lacks its end amount, or its issue is not in jgb_issues'
    end as missing_reason
from priced
