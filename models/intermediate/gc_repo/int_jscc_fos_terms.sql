{#- The parts of the FOS component, which add up: what the account, over all its funds, would fail to pay. -#}
{{ config(materialized='view') }}

with payments (business_date, account, run, term, amount, missing_reason) as (
    select business_date, account, run, 'VARIATION_MARGIN', variation_margin, missing_reason from {{ ref('int_gc_repo_variation_margin') }}
    union all
    select settlement_date, account, allocation_round, 'DELIVERY_ADJUSTMENT', -delivery_adjustment, missing_reason
    from {{ ref('int_gc_repo_delivery_adjustments') }}
    where allocation_round < 3 and is_own
)

select
    business_date,
    account,
    run,
    term,
    case when count(missing_reason) = 0 then greatest(sum(amount), 0) end as amount,
    null as history_days,
    min(missing_reason) as missing_reason
from payments
group by business_date, account, run, term
union all
select business_date, account, 3, 'ORDINARY_AVERAGE', average, history_days, average_reason from {{ ref('int_jscc_margin_history') }}
where component = 'FOS'
