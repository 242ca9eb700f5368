{#- The parts of the FOS component, which add up: what the account would fail to pay. -#}
{{ config(materialized='view') }}

with ordinary as (
    select
        days.business_date,
        accounts.account,
        parameters.average_days - 1 as earlier_days,
        parameters.average_top,
        case
            when told.ordinary_fos_amount is not null then greatest(told.ordinary_fos_amount, 0)
            when not exists (
                select 1 from {{ ref('int_gc_repo_cash_legs') }} as legs
                where not legs.is_gc and legs.account = accounts.account and days.business_date between legs.novation_date and legs.settlement_date
            ) then 0
        end as amount
    from {{ ref('int_gc_repo_days') }} as days
    {{ join_parameters('int_gc_repo_parameters', 'days.business_date') }}
    inner join {{ ref('int_gc_repo_accounts') }} as accounts on accounts.account_type <> 'GC_ONLY'
    left join {{ ref('stg_jscc_account_days') }} as told on days.business_date = told.business_date and accounts.account = told.account
),

looking_back as (
    select
        *,
        list(amount) over so_far as history,
        max(case when amount is null then 'no ordinary_fos_amount for ' || business_date end) over so_far as missing_reason
    from ordinary
    window so_far as (partition by account order by business_date rows between earlier_days preceding and current row)
)

select
    business_date,
    account,
    3 as run,
    'ORDINARY_AVERAGE' as term,
    {{ top_average('history', 'average_top') }} as amount,
    len(history) as history_days,
    missing_reason
from looking_back
union all
select
    business_date,
    account,
    run,
    'VARIATION_MARGIN' as term,
    case when missing_reason is null then greatest(variation_margin, 0) end as amount,
    null as history_days,
    missing_reason
from {{ ref('fct_gc_repo_variation_margin') }}
union all
select
    settlement_date as business_date,
    account,
    allocation_round as run,
    'DELIVERY_ADJUSTMENT' as term,
    case when missing_reason is null then greatest(-delivery_adjustment, 0) end as amount,
    null as history_days,
    missing_reason
from {{ ref('fct_gc_repo_delivery_adjustments') }}
where allocation_round < 3
