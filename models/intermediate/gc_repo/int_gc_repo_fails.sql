{#- A fail is put off to the first deadline of each later day, and nets with nothing. -#}
with fails as (
    select
        failed.*,
        not coalesce(failed.settled_date <= as_of.as_of_date, false) as is_open,
        least(failed.settled_date, as_of.as_of_date) as end_date,
        case when is_open then dates.next_business_day else failed.settled_date end as deferred_to,
        {{ pro_rata('abs(failed.market_value)', 'failed.failed_face_amount', 'abs(failed.net_face_amount)') }} as cash
    from {{ ref('int_gc_repo_reported_fails') }} as failed
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_dates') }} as dates on as_of.as_of_date = dates.calendar_date
    where failed.problem is null
),

rated as (
    select
        fails.*,
        {{ fail_percent_days('fails.settlement_date', 'fails.end_date') }} as percent_days
    from fails
)

select
    rated.settlement_date,
    rated.allocation_round,
    rated.account,
    rated.fund_code,
    rated.isin,
    cast(row_number() over (
        partition by rated.settlement_date, rated.allocation_round, rated.account, rated.fund_code, rated.isin
        order by rated.deferred_to, rated.failed_face_amount desc, rated.source_row
    ) as integer) as part_number,
    case when rated.net_face_amount > 0 then 'DELIVER' else 'RECEIVE' end as side,
    cast(rated.failed_face_amount as decimal(30, 5)) as face_amount,
    cast(rated.cash as decimal(30, 5)) as settlement_amount,
    rated.is_open,
    rated.deferred_to,
    case when rated.net_face_amount > 0 then rounds.deliverer_deadline else rounds.receiver_deadline end as deadline,
    cast(rated.end_date - rated.settlement_date as integer) as fail_days,
    cast({{ whole_quotient('cast(rated.cash as decimal(20, 0)) * cast(rated.percent_days as decimal(18, 10))', 36500) }} as decimal(30, 5)) as fail_charge,
    rated.is_inferred,
    case
        when rated.cash is null then 'no price for ' || rated.isin
        when rated.percent_days is null then 'no reference rate is loaded for some of its days'
    end as missing_reason
from rated
left join {{ ref('int_gc_repo_rounds') }} as rounds on rated.deferred_to = rounds.allocation_date and rounds.allocation_round = 1
