select
    trades.trade_id,
    trades.our_account,
    trades.counterparty,
    trades.fund,
    trades.isin,
    trades.side,
    trades.trade_date,
    trades.settlement_date,
    trades.face_amount,
    trades.settlement_amount,
    trades.lot_exemption,
    sets.netting_id,
    coalesce(sets.method, 'GROSS') as method,
    case when sets.method is null then coalesce(trades.gross_reason, 'nothing was left to net it against') end as gross_reason
from {{ ref('int_jgb_trades') }} as trades
left join {{ ref('int_jgb_netting_sets') }} as sets on trades.trade_key = sets.trade_key
