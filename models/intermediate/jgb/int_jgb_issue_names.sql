{#- Our own name for an issue goes before one from a notice that we received. -#}
with names as (
    select isin, issue_name, 1 as preference from {{ ref('stg_jgb_issues') }}
    union all
    select isin, issue_name, 2 from {{ ref('stg_jgb_execution_notices') }}
)

select
    isin,
    first(issue_name order by preference, issue_name) as issue_name
from names
where issue_name is not null
group by isin
