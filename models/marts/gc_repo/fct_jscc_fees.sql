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

volumes as (
    select
        cast(date_trunc('month', daily.fee_date) as date) as fee_month,
        accounts.participant,
        daily.item,
        {{ whole_quotient(whole_sum('daily.volume'), 'min(daily.divisor)') }} as volume
    from {{ ref('int_jscc_fee_volumes') }} as daily
    inner join {{ ref('int_gc_repo_accounts') }} as accounts on daily.account = accounts.account
    group by all
    {%- for item, volume in [
        ['ACCOUNT', 'max(members.account_count)'], ['COLLATERAL_RETURN', 'sum(services.collateral_returns)'],
        ['WEB_ID', 'sum(services.web_ids)'], ['CERTIFICATE', 'sum(services.certificates)'],
    ] %}
    union all
    select
        members.fee_month,
        members.participant,
        '{{ item }}' as item,
        {{ volume }} as volume
    from members
    left join {{ ref('stg_jscc_services') }} as services
        on members.participant = services.participant and members.fee_month = date_trunc('month', services.service_month)
    group by members.fee_month, members.participant
    {%- endfor %}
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
        {%- set in_tier = whole_yen('greatest(least(volume, up_to) - above, 0)') %}
        case when volume is not null then {{ whole_quotient('sum(' ~ in_tier ~ ' * cast(rate as decimal(16, 8)))', 'min(per)') }} end as list_fee
    from in_force
    group by fee_month, participant, item, volume, is_charged
)

select
    fee_month,
    participant,
    item,
    {{ yen('volume') }} as volume,
    {{ yen('list_fee') }} as list_fee,
    {{ yen('case when is_charged then list_fee else 0 end') }} as fee,
    case
        when volume is not null then null
        when item in ('COLLATERAL_RETURN', 'WEB_ID', 'CERTIFICATE') then 'no jscc_services row for the month'
        else 'a cleared trade lacks its end amount, or its issue is not in jgb_issues'
    end as missing_reason
from priced
