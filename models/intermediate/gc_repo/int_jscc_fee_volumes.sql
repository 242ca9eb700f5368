{#- What each fee item is charged on, by account and day. A null volume cannot be known. -#}
with novated as (
    select
        sides.*,
        days.next_business_day,
        sides.end_date = started.next_business_day as is_overnight,
        issues.issue_type
    from {{ ref('int_gc_repo_sides') }} as sides
    inner join {{ ref('dim_dates') }} as days on sides.novation_date = days.calendar_date
    left join {{ ref('dim_dates') }} as started on sides.start_date = started.calendar_date
    left join {{ ref('int_jgb_issues') }} as issues on sides.security = issues.isin
    where sides.novation_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

balances as (
    select
        days.business_date,
        legs.account,
        case when count(legs.cash_amount) = count(*) then abs(sum(legs.cash_amount)) end * (days.next_business_day - days.business_date) as yen_days
    from {{ ref('int_gc_repo_days') }} as days
    inner join {{ ref('int_gc_repo_cash_legs') }} as legs on days.business_date >= legs.novation_date and days.business_date < legs.settlement_date
    group by days.business_date, days.next_business_day, legs.account, legs.security, legs.settlement_date
)

select
    novation_date as fee_date,
    account,
    case
        when is_overnight then 'OVERNIGHT_REPO'
        when end_date is not null then 'TERM_REPO'
        when issue_type = 'TBILL' then 'OUTRIGHT_TBILL'
        else 'OUTRIGHT_OTHER'
    end as item,
    case
        when is_overnight then end_amount * (end_date - start_date)
        when end_date is not null then end_amount
        when issue_type is not null then start_amount
    end as volume,
    1 as divisor
from novated
{%- for day, account, item, volume, divisor, relation in [
    ['novation_date', 'account', 'TERM_MANAGEMENT',
        'case when end_date is null then start_amount else end_amount end * greatest(coalesce(end_date, start_date) - next_business_day, 0)', 365, 'novated'],
    ['business_date', 'account', 'BALANCE_MANAGEMENT', 'yen_days', 365, 'balances'],
    ['allocation_date', 'deliverer_account', 'ALLOCATION', 'amount', 1, ref('fct_gc_repo_pairs')],
    ['allocation_date', 'deliverer_account', 'FORCED_ALLOCATION', 'cast(is_forced as integer)', 1, ref('fct_gc_repo_pairs')],
    ['settlement_date', 'account', 'DVP', 1, 1, ref('fct_gc_repo_settlement_lots')],
    ['settlement_date', 'account', 'DVP', 'lot_count', 1, ref('int_jscc_ordinary_lots')],
] %}
union all
select
    {{ day }} as fee_date,
    {{ account }} as account,
    '{{ item }}' as item,
    {{ volume }} as volume,
    {{ divisor }} as divisor
from {{ relation }}
{%- endfor %}
