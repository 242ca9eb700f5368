with nets as (
    select
        nettings.*,
        abs(nettings.net_face_amount) as face_amount,
        abs(nettings.net_cash_amount) as cash_amount,
        -- A net exceeds a lot only if it holds an exempt trade, or a mistaken one too large to split.
        {{ lot_size('abs(nettings.net_face_amount)', 'nettings.is_lot_exempt', 'parameters.lot_face') }} as lot_face
    from {{ ref('fct_jgb_nettings') }} as nettings
    {{ join_parameters('int_jgb_parameters', "greatest(nettings.settlement_date, date '2000-01-01')") }}
    where nettings.net_face_amount <> 0 or nettings.net_cash_amount <> 0
),

instructions as (
    select
        lots.trade_id,
        cast(null as string) as netting_id,
        lots.counterparty, lots.our_account, lots.fund, lots.isin, lots.settlement_date, lots.lot_number,
        lots.sign * lots.face_amount as net_face,
        lots.sign * lots.settlement_amount as net_cash,
        lots.lot_exemption is not null as is_lot_exempt
    from {{ ref('int_jgb_lots') }} as lots
    anti join {{ ref('int_jgb_netting_sets') }} as sets on lots.trade_key = sets.trade_key and lots.lot_number = sets.lot_number
    union all
    select
        null as trade_id,
        netting_id,
        counterparty, our_account, fund, isin, settlement_date, lot_number,
        sign(net_face_amount) * lot_face_amount as net_face,
        sign(net_cash_amount) * lot_cash_amount as net_cash,
        is_lot_exempt
    from ({{ split_into_lots('nets') }}) as lots
)

select
    trade_id,
    netting_id,
    counterparty, our_account, fund, isin, settlement_date,
    lot_number,
    case when net_face > 0 then 'DELIVER' when net_face < 0 then 'RECEIVE' end as side,
    cast(abs(net_face) as decimal(30, 5)) as face_amount,
    case when net_cash > 0 then 'RECEIVE' when net_cash < 0 then 'PAY' end as cash_side,
    cast(abs(net_cash) as decimal(30, 5)) as settlement_amount,
    is_lot_exempt
from instructions
