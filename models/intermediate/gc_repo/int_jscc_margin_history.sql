{#- Each day's figure for a margin average, and the days that its average looks back over. -#}
with averaged as (
    select distinct account, component, scope from {{ ref('int_jscc_margin_rules') }}
    where measure = 'AVERAGE'
),

ordinary_days as (
    select distinct days.business_date, legs.account
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_gc_repo_cash_legs') }} as legs on days.business_date between legs.novation_date and legs.settlement_date
    where not legs.is_gc
),

figures as (
    select
        days.business_date, averaged.account, averaged.component, averaged.scope,
        1 as days_back,
        case when count(risks.missing_reason) = 0 then {{ whole_yen('coalesce(sum(risks.net_risk), 0)') }} end as amount,
        min(risks.missing_reason) as missing_reason
    from {{ ref('int_gc_repo_days') }} as days
    cross join averaged
    left join {{ ref('int_jscc_scope_risks') }} as risks
        on days.business_date = risks.business_date and averaged.account = risks.account and averaged.scope = risks.scope
        and averaged.component = risks.component
    group by days.business_date, averaged.account, averaged.component, averaged.scope
    union all by name
    select
        days.business_date, accounts.account,
        'FOS' as component,
        0 as days_back,
        case when told.ordinary_fos_amount is not null or ordinary_days.account is null then greatest(told.ordinary_fos_amount, 0) end as amount,
        case when amount is null then 'no ordinary_fos_amount' end as missing_reason
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_jscc_accounts') }} as accounts on accounts.is_own and accounts.account_type <> 'GC_ONLY'
    left join {{ ref('stg_jscc_account_days') }} as told on days.business_date = told.business_date and accounts.account = told.account
    left join ordinary_days on days.business_date = ordinary_days.business_date and accounts.account = ordinary_days.account
),

reaching as (
    select
        figures.*,
        parameters.average_top,
        parameters.average_days + figures.days_back - 1 as furthest_back
    from figures
    {{ join_parameters('int_gc_repo_parameters', 'figures.business_date') }}
),

looking_back as (
    select
        *,
        list(amount) over averaged_days as history,
        min(case when amount is null then business_date end) over averaged_days as first_gap,
        count(missing_reason) over averaged_days as gap_count
    from reaching
    window averaged_days as (partition by account, component, scope order by business_date rows between furthest_back preceding and days_back preceding)
)

select
    business_date, account, component, scope, missing_reason, furthest_back,
    {{ top_average('history', 'average_top') }} as average,
    coalesce(len(history), 0) as history_days,
    'an average needs ' || first_gap || case when gap_count > 1 then ' and ' || gap_count - 1 || ' more' else '' end || ', in fct_jscc_margin_gaps'
        as average_reason
from looking_back
