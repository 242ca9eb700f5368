with sets as (
    select
        netting_id,
        counterparty,
        our_account,
        fund,
        isin,
        settlement_date,
        method,
        count(*) as trade_count,
        cast(sum(case when side = 'DELIVER' then face_amount else -face_amount end) as decimal(30, 5)) as net_face_amount,
        cast(sum(case when side = 'DELIVER' then settlement_amount else -settlement_amount end) as decimal(30, 5)) as net_cash_amount,
        count(lot_exemption) = count(*) as is_lot_exempt,
        min(agreed_notice) as agreed_notice
    from {{ ref('int_jgb_netting_items') }}
    where netting_id is not null
    group by all
)

select
    sets.* exclude (agreed_notice),
    types.their_settlement_type,
    sets.agreed_notice
from sets
inner join {{ ref('int_jgb_settlement_types') }} as types
    on sign(sets.net_face_amount) = types.face_sign and sign(sets.net_cash_amount) = types.cash_sign
    and {{ is_in_force('types', "greatest(sets.settlement_date, date '2000-01-01')") }}
