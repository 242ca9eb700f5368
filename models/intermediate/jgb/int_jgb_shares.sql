{#- III.1: a fail is bonds not delivered. A trade's gross lots move bonds, and so do its lots on the larger side of a net, up to the balance. -#}
select
    trades.trade_key,
    coalesce(items.netting_id, trades.trade_key) as instruction_key,
    items.netting_id,
    items.settlement_amount,
    case
        when items.netting_id is null then greatest(items.face_amount, 0)
        else least(items.face_amount, greatest(trades.sign * nettings.net_face_amount, 0))
    end as moving_face
from {{ ref('int_jgb_netting_items') }} as items
inner join {{ ref('int_jgb_trades') }} as trades on items.our_account = trades.our_account and items.trade_id = trades.trade_id
left join {{ ref('int_jgb_nettings') }} as nettings on items.netting_id = nettings.netting_id
