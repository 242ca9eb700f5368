select
    shares.instruction_key,
    case when shares.netting_id is null then trades.trade_id end as trade_id,
    shares.netting_id,
    trades.our_account, trades.counterparty, trades.fund, trades.isin, trades.side, trades.settlement_date, trades.has_fail_charges,
    min(coalesce(abs(nettings.net_face_amount), shares.moving_face)) as face_amount,
    -- Negative for a net whose cash goes the same way as its bonds.
    min(coalesce(trades.sign * nettings.net_cash_amount, shares.settlement_amount)) as settlement_amount,
    min(coalesce(abs(nettings.net_face_amount), trades.face_amount)) as whole_face_amount,
    bool_or(trades.settlement_method = 'DVP') as is_dvp,
    bool_or(trades.is_cutoff_extended) as is_cutoff_extended,
    bool_or(trades.receiver_lacked_cash) as receiver_lacked_cash
from {{ ref('int_jgb_shares') }} as shares
inner join {{ ref('int_jgb_trades') }} as trades on shares.trade_key = trades.trade_key
left join {{ ref('int_jgb_nettings') }} as nettings on shares.netting_id = nettings.netting_id
where shares.moving_face > 0
group by all
