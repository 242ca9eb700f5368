{#- The part of a net that failed leaves its own day, and is an instruction of the day to which it is put off. -#}
with failed as (
    select
        settlement_date, allocation_round, account, fund_code, isin,
        sum(face_amount) as face,
        sum(settlement_amount) as cash
    from {{ ref('int_gc_repo_fails') }}
    group by all
),

parts as (
    select
        due.settlement_date, due.allocation_round, due.account, due.fund_code, due.isin, due.deadline,
        case when due.net_face_amount > 0 then 'DELIVER' else 'RECEIVE' end as side,
        abs(due.net_face_amount) - coalesce(failed.face, 0) as face_amount,
        abs(due.market_value) - coalesce(failed.cash, 0) as cash_amount,
        due.missing_reason
    from {{ ref('int_gc_repo_settlements') }} as due
    left join failed
        on due.settlement_date = failed.settlement_date and due.allocation_round = failed.allocation_round and due.account = failed.account
        and due.fund_code is not distinct from failed.fund_code and due.isin = failed.isin
    union all by name
    select
        deferred_to as settlement_date,
        1 as allocation_round,
        account, fund_code, isin, deadline, side, face_amount, part_number,
        settlement_amount as cash_amount,
        fails.settlement_date as failed_date,
        fails.allocation_round as failed_round,
        case when settlement_amount is null then missing_reason end as missing_reason
    from {{ ref('int_gc_repo_fails') }} as fails
),

instructions as (
    select
        parts.*,
        days.lot_face
    from parts
    inner join {{ ref('int_gc_repo_days') }} as days on coalesce(parts.failed_date, parts.settlement_date) = days.business_date
    where parts.face_amount > 0
)

select
    lots.settlement_date,
    lots.allocation_round,
    lots.account,
    lots.isin,
    lots.deadline,
    cast(row_number() over (
        partition by lots.settlement_date, lots.allocation_round, lots.account, lots.fund_code, lots.isin
        order by lots.failed_date nulls first, lots.failed_round, lots.part_number, lots.lot_number
    ) as integer) as lot_number,
    lots.side,
    lots.lot_face_amount as face_amount,
    case when lots.cash_amount is not null then lots.lot_cash_amount end as settlement_amount,
    lots.fund_code,
    accounts.is_own,
    lots.failed_date,
    lots.missing_reason
from ({{ split_into_lots('instructions') }}) as lots
inner join {{ ref('int_jscc_accounts') }} as accounts on lots.account = accounts.account
