{#- An account with no row of its own is a general one, the type with the most margin terms. -#}
with seen as (
    select account from {{ ref('int_gc_repo_sides') }}
    union distinct
    select account from {{ ref('stg_jscc_accounts') }}
)

select
    seen.account,
    coalesce(listed.participant, seen.account) as participant,
    coalesce(listed.account_type, 'GENERAL') as account_type
from seen
left join {{ ref('stg_jscc_accounts') }} as listed on seen.account = listed.account
