with instructions as (
    select
        settlements.*,
        abs(settlements.net_face_amount) as face_amount,
        abs(settlements.market_value) as cash_amount,
        days.lot_face
    from {{ ref('fct_gc_repo_settlements') }} as settlements
    inner join {{ ref('int_gc_repo_days') }} as days on settlements.settlement_date = days.business_date
)

select
    settlement_date,
    allocation_round,
    account,
    isin,
    deadline,
    cast(lot_number as integer) as lot_number,
    case when net_face_amount > 0 then 'DELIVER' else 'RECEIVE' end as side,
    lot_face_amount as face_amount,
    lot_cash_amount as settlement_amount
from ({{ split_into_lots('instructions') }}) as lots
