with terms as (
    select * from {{ ref('int_jscc_risk_terms') }}
    union all by name
    select
        *,
        'FOS' as component
    from {{ ref('int_jscc_fos_terms') }}
)

select
    business_date,
    cast(run as integer) as run,
    account,
    component,
    term,
    cast(amount as decimal(30, 5)) as amount,
    case
        when count(amount) over rivals = count(*) over rivals
            then component = 'FOS' or row_number() over (rivals order by amount desc, term) = 1
    end as is_binding,
    cast(history_days as integer) as history_days,
    missing_reason
from terms
window rivals as (partition by business_date, run, account, component)
