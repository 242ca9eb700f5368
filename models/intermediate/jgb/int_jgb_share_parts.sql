{#- When the bonds that a trade must move did move: first its reported parts, and the rest on its settled_date. Its gross lots take the earliest. -#}
with shares as (
    select
        *,
        sum(moving_face) over (partition by trade_key order by netting_id nulls first) as face_to,
        sum(moving_face) over (partition by trade_key) as trade_moving_face
    from {{ ref('int_jgb_shares') }}
    where moving_face > 0
),

reported as (
    select * from {{ ref('int_jgb_reported_parts') }}
    where trade_key is not null
),

trades as (
    select
        own.trade_key, own.face_amount, own.settled_date, own.settled_at, own.sent_at, own.receiver_lacked_cash,
        coalesce(sum(reported.settled_face_amount), 0) as reported_face,
        coalesce(bool_or(reported.is_excess), false) as is_excess
    from {{ ref('int_jgb_trades') }} as own
    left join reported on own.trade_key = reported.trade_key
    where own.has_settled_column or reported.trade_key is not null
    group by all
),

events as (
    select trade_key, 1 as step, source_row, settled_date, settled_face_amount as face, sent_at, receiver_lacked_cash from reported
    union all by name
    select trade_key, 2 as step, settled_date, face_amount as face, sent_at, settled_at from trades
),

progress as (
    select
        *,
        sum(face) over (partition by trade_key order by step, settled_date, sent_at, source_row rows unbounded preceding) as face_so_far
    from events
),

shared as (
    select
        shares.instruction_key, progress.settled_date, progress.sent_at, progress.settled_at, trades.is_excess,
        coalesce(progress.receiver_lacked_cash, trades.receiver_lacked_cash) as receiver_lacked_cash,
        -- Parts that add up to more than must move have counted the face that netting set off.
        progress.face_so_far - greatest(least(trades.reported_face, trades.face_amount) - shares.trade_moving_face, 0) as moved_to,
        least(moved_to, shares.face_to) - greatest(moved_to - progress.face, shares.face_to - shares.moving_face) as face
    from progress
    inner join trades on progress.trade_key = trades.trade_key
    inner join shares on progress.trade_key = shares.trade_key
)

select * exclude (moved_to) from shared
where face > 0
