with traced as (
    select
        parts.load_id, parts.source_file, parts.source_row, parts.trade_id, parts.settled_date, parts.settled_face_amount,
        count(trades.trade_key) as trade_count,
        case when count(trades.trade_key) = 1 and parts.settled_face_amount > 0 then min(trades.trade_key) end as trade_key,
        min(trades.face_amount) as trade_face,
        min(trades.settlement_date) as due_date,
        min(trades.settled_date) as trade_settled_date
    from {{ ref('stg_jgb_settlements') }} as parts
    left join {{ ref('int_jgb_trades') }} as trades on parts.trade_id = trades.trade_id and coalesce(parts.our_account = trades.our_account, true)
    -- A face of zero withdraws what an earlier file gave for that day.
    where parts.settled_face_amount <> 0
    group by parts.load_id, parts.source_file, parts.source_row, parts.trade_id, parts.settled_date, parts.settled_face_amount
)

select
    *,
    trade_key is not null and sum(settled_face_amount) over (partition by trade_key) > trade_face as is_excess
from traced
