with parts as (
    select * from {{ ref('stg_jgb_settlements') }}
    -- A face of zero withdraws what an earlier file gave for that day.
    where settled_face_amount <> 0
),

moving as (
    select
        trade_key,
        count(*) as instruction_count,
        first(moving_face order by netting_id nulls first) as first_face
    from {{ ref('int_jgb_shares') }}
    where moving_face > 0
    group by trade_key
),

traced as (
    select
        parts.load_id, parts.source_file, parts.source_row, parts.trade_id, parts.netting_id, parts.settled_date, parts.settled_face_amount,
        parts.sent_at, parts.receiver_lacked_cash,
        count(trades.trade_key) as trade_count,
        count(trades.trade_key) + count(nettings.netting_id) = 1 and parts.settled_face_amount > 0 as is_traced,
        case when is_traced then min(trades.trade_key) end as trade_key,
        min(coalesce(trades.face_amount, abs(nettings.net_face_amount))) as due_face,
        min(coalesce(trades.settlement_date, nettings.settlement_date)) as due_date,
        min(trades.settled_date) as trade_settled_date
    from parts
    left join {{ ref('int_jgb_trades') }} as trades
        on parts.netting_id is null and parts.trade_id = trades.trade_id and coalesce(parts.our_account = trades.our_account, true)
    left join {{ ref('int_jgb_nettings') }} as nettings on parts.netting_id = nettings.netting_id
    group by
        parts.load_id, parts.source_file, parts.source_row, parts.trade_id, parts.netting_id, parts.settled_date, parts.settled_face_amount,
        parts.sent_at, parts.receiver_lacked_cash
)

select
    traced.*,
    traced.is_traced and sum(traced.settled_face_amount) over of_one > traced.due_face as is_excess,
    coalesce(moving.instruction_count > 1 and sum(traced.settled_face_amount) over of_one > moving.first_face, false)
    and traced.settled_date > min(traced.settled_date) over of_one as spans_instructions
from traced
left join moving on traced.trade_key = moving.trade_key
window of_one as (partition by traced.is_traced, traced.trade_key, traced.netting_id)
