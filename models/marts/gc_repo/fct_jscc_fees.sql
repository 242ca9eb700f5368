with months as (
    select
        cast(date_trunc('month', business_date) as date) as fee_month,
        min(previous_business_day) < fee_month and max(next_business_day) > last_day(fee_month) as is_complete
    from {{ ref('int_gc_repo_days') }}
    group by fee_month
),

members as (
    select
        months.fee_month,
        months.is_complete,
        accounts.participant,
        count(*) as account_count
    from months
    inner join {{ ref('dim_jscc_accounts') }} as accounts on accounts.is_own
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
        {{ whole_quotient(whole_sum('daily.volume'), 'min(daily.divisor)') }} as volume,
        min(daily.missing_reason) as missing_reason
    from {{ ref('int_jscc_fee_volumes') }} as daily
    inner join {{ ref('dim_jscc_accounts') }} as accounts on daily.account = accounts.account and accounts.is_own
    group by all
    union all
    select fee_month, participant, 'ACCOUNT', account_count, null from members
    union all
    select
        fee_month, participant, unnest(['COLLATERAL_RETURN', 'WEB_ID', 'CERTIFICATE']), unnest([collateral_returns, web_ids, certificates]),
        'no jscc_services row for the month'
    from services
),

priced as (
    select
        members.fee_month,
        members.participant,
        members.is_complete,
        tiers.item,
        bool_or(tiers.is_charged) as is_charged,
        min(case when volumes.item is null then 0 else volumes.volume end) as volume,
        {{ tiered_fee('case when volumes.item is null then 0 else volumes.volume end') }} as list_fee,
        min(volumes.missing_reason) as missing_reason
    from members
    inner join {{ ref('int_jscc_fee_tiers') }} as tiers on {{ is_in_force('tiers', 'members.fee_month') }}
    left join volumes on members.fee_month = volumes.fee_month and members.participant = volumes.participant and tiers.item = volumes.item
    group by members.fee_month, members.participant, members.is_complete, tiers.item
)

select
    fee_month,
    participant,
    item,
    cast(volume as decimal(30, 5)) as volume,
    cast(list_fee as decimal(30, 5)) as list_fee,
    cast(case when is_charged then list_fee else 0 end as decimal(30, 5)) as fee,
    case
        when volume is null then coalesce(missing_reason, 'a cleared trade lacks its end amount, or its issue is not in jgb_issues')
        when list_fee is null then 'its tiers in jscc_fee_tiers do not start at 0'
    end as missing_reason,
    is_complete
from priced
