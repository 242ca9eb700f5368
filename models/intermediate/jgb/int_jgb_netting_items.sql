select
    lots.trade_id,
    lots.our_account,
    lots.counterparty,
    lots.fund,
    lots.isin,
    lots.side,
    lots.trade_date,
    lots.settlement_date,
    cast(sum(lots.face_amount) as decimal(30, 5)) as face_amount,
    cast(sum(lots.settlement_amount) as decimal(30, 5)) as settlement_amount,
    lots.lot_exemption,
    sets.netting_id,
    coalesce(sets.method, 'GROSS') as method,
    case
        when sets.method is not null then null
        when agreed.notice_file is not null then coalesce(lots.gross_reason, 'the agreed netting notice leaves it out')
        else coalesce(lots.gross_reason, 'nothing was left to net it against')
    end as gross_reason,
    count(*) as lot_count,
    agreed.notice_file as agreed_notice
from {{ ref('int_jgb_lots') }} as lots
left join {{ ref('int_jgb_netting_sets') }} as sets on lots.trade_key = sets.trade_key and lots.lot_number = sets.lot_number
left join {{ ref('int_jgb_agreed_lots') }} as agreed on lots.trade_key = agreed.trade_key and lots.lot_number = agreed.lot_number
group by all
