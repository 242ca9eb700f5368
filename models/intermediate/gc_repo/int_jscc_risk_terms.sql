{#- The candidates for the three components that are a maximum. seeds/gc_repo/jscc_margin_terms.csv lists them. -#}
with daily as (
    select
        days.business_date,
        accounts.account,
        terms.run,
        terms.component,
        terms.term,
        terms.measure,
        parameters.average_days,
        parameters.average_top,
        min(risks.missing_reason) as missing_reason,
        case
            when min(risks.missing_reason) is not null then null
            when terms.measure = 'FLOOR' then {{ percent_of('coalesce(sum(risks.gross_risk), 0)', 'min(parameters.floor_percent)') }}
            else {{ whole_yen('coalesce(sum(risks.net_risk), 0)') }}
        end as amount
    from {{ ref('int_gc_repo_days') }} as days
    {{ join_parameters('int_gc_repo_parameters', 'days.business_date') }}
    cross join {{ ref('int_gc_repo_accounts') }} as accounts
    inner join {{ ref('jscc_margin_terms') }} as terms on not contains(coalesce(terms.not_for, ''), accounts.account_type)
    left join {{ ref('int_jscc_scope_risks') }} as risks
        on days.business_date = risks.business_date and accounts.account = risks.account and terms.scope = risks.scope and terms.component = risks.component
    group by days.business_date, accounts.account, terms.run, terms.component, terms.term, terms.measure, parameters.average_days, parameters.average_top
),

looking_back as (
    select
        *,
        list(amount) over earlier as history,
        max('on ' || business_date || ', ' || missing_reason) over earlier as history_reason
    from daily
    where measure = 'AVERAGE'
    window earlier as (partition by account, component order by business_date rows between average_days preceding and 1 preceding)
)

select
    business_date,
    account,
    run,
    component,
    term,
    amount,
    null as history_days,
    missing_reason
from daily
where measure <> 'AVERAGE'
union all
select
    business_date,
    account,
    run,
    component,
    term,
    {{ top_average('history', 'average_top') }} as amount,
    coalesce(len(history), 0) as history_days,
    history_reason as missing_reason
from looking_back
