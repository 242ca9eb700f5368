{#- A repo is unwound each morning and wound again for the day, so it has two obligations on each day between its ends. -#}
with days as (
    select
        eligible.*,
        dates.calendar_date as settlement_date
    from {{ ref('int_gc_repo_trades') }} as eligible
    inner join {{ ref('int_dates') }} as dates on dates.calendar_date between eligible.start_date and eligible.end_date
    where eligible.reason is null and dates.is_business_day
)

select
    trade_id,
    basket,
    settlement_date,
    case when settlement_date = start_date then 'START' else 'REWIND' end as obligation,
    case when settlement_date = start_date then allocation_round else 1 end as allocation_round,
    deliverer_account,
    receiver_account,
    start_amount as amount,
    deliverer_fund_code,
    receiver_fund_code
from days
where settlement_date < end_date
union all
select
    trade_id,
    basket,
    settlement_date,
    case when settlement_date = end_date then 'END' else 'UNWIND' end as obligation,
    1 as allocation_round,
    receiver_account as deliverer_account,
    deliverer_account as receiver_account,
    case when settlement_date = end_date then end_amount else start_amount end as amount,
    receiver_fund_code as deliverer_fund_code,
    deliverer_fund_code as receiver_fund_code
from days
where settlement_date > start_date
