{#- The candidates for the three components that are a maximum. seeds/gc_repo/jscc_margin_terms.csv lists them. -#}
select
    terms.business_date,
    terms.account,
    terms.run,
    terms.component,
    terms.term,
    case
        when min(risks.missing_reason) is not null then null
        when terms.measure = 'FLOOR' then {{ percent_of('coalesce(sum(risks.gross_risk), 0)', 'min(parameters.floor_percent)') }}
        else {{ whole_yen('coalesce(sum(risks.net_risk), 0)') }}
    end as amount,
    null as history_days,
    min(risks.missing_reason) as missing_reason
from {{ ref('int_jscc_margin_rules') }} as terms
{{ join_parameters('int_gc_repo_parameters', 'terms.business_date') }}
left join {{ ref('int_jscc_scope_risks') }} as risks
    on terms.business_date = risks.business_date and terms.account = risks.account and terms.scope = risks.scope and terms.component = risks.component
where terms.measure <> 'AVERAGE'
group by terms.business_date, terms.account, terms.run, terms.component, terms.term, terms.measure
union all
select
    terms.business_date,
    terms.account,
    terms.run,
    terms.component,
    terms.term,
    history.average as amount,
    history.history_days,
    history.average_reason as missing_reason
from {{ ref('int_jscc_margin_rules') }} as terms
inner join {{ ref('int_jscc_margin_history') }} as history
    on terms.business_date = history.business_date and terms.account = history.account and terms.scope = history.scope and terms.component = history.component
where terms.measure = 'AVERAGE'
