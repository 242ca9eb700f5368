{#- The terms that each of our accounts has on each day. -#}
with terms as (
    {{ dated_rules('jscc_margin_terms', 'run, component') }}
)

select
    days.business_date,
    accounts.account,
    terms.run,
    terms.component,
    terms.term,
    terms.scope,
    terms.measure
from {{ ref('int_gc_repo_days') }} as days
inner join terms on {{ is_in_force('terms', 'days.business_date') }}
inner join {{ ref('int_jscc_accounts') }} as accounts on accounts.is_own and not contains(upper(coalesce(terms.not_for, '')), accounts.account_type)
