{#- Opposite risks are matched in order of priority, each yen once, and the offset ratio of both sides is credited. -#}
with recursive directed as (
    select
        effective_date,
        priority,
        offset_percent,
        unnest([category_1, category_2]) as long_category,
        unnest([category_2, category_1]) as short_category
    from {{ ref('stg_jscc_offsets') }}
),

steps as (
    select
        *,
        row_number() over (partition by effective_date order by priority, long_category) as step
    from directed
),

sides as (
    select
        business_date,
        scope,
        account,
        risk_category,
        net_face < 0 as is_long,
        sum(price_risk) as risk
    from {{ ref('int_jscc_issue_risks') }}
    group by all
),

offsetting as (
    select
        sides.business_date,
        sides.scope,
        sides.account,
        sides.risk_category,
        sides.is_long,
        offsets.effective_date,
        0 as step,
        {{ whole_yen('sides.risk') }} as unmatched,
        {{ whole_yen(0) }} as credit
    from sides
    asof left join {{ ref('stg_jscc_offsets') }} as offsets on sides.business_date >= offsets.effective_date
    union all
    select
        business_date,
        scope,
        account,
        risk_category,
        is_long,
        effective_date,
        step + 1 as step,
        {{ whole_yen('unmatched - matched_risk') }} as unmatched,
        cast(credit + {{ percent_of('matched_risk', 'offset_percent') }} as decimal(20, 0)) as credit
    from (
        select
            offsetting.*,
            steps.offset_percent,
            offsetting.risk_category = case when offsetting.is_long then steps.long_category else steps.short_category end as is_party,
            case when is_party and count(*) over parties = 2 then min(offsetting.unmatched) over parties else 0 end as matched_risk
        from offsetting
        inner join steps on offsetting.effective_date = steps.effective_date and offsetting.step + 1 = steps.step
        window parties as (partition by offsetting.business_date, offsetting.scope, offsetting.account, is_party)
    ) as matching
),

last_steps as (
    select * from offsetting
    qualify step = max(step) over (partition by business_date)
)

select
    business_date,
    scope,
    account,
    case when max(effective_date) is not null or count(distinct is_long) = 1 then sum(credit) end as credit
from last_steps
group by all
