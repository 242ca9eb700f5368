{#- Lots in a net with nothing to move take effect by themselves. Then come the reported parts, and the rest settles with the trade. -#}
with unmoved as (
    select
        items.our_account,
        items.trade_id,
        sum(items.face_amount) as face,
        sum(items.settlement_amount) as cash
    from {{ ref('int_jgb_netting_items') }} as items
    inner join {{ ref('int_jgb_nettings') }} as nettings on items.netting_id = nettings.netting_id
    where nettings.net_face_amount = 0 and nettings.net_cash_amount = 0
    group by items.our_account, items.trade_id
),

reported as (
    select
        trade_key,
        settled_date,
        sum(settled_face_amount) as face,
        bool_or(is_excess) as is_excess
    from {{ ref('int_jgb_reported_parts') }}
    group by trade_key, settled_date
),

totals as (
    select trade_key, sum(face) as face, bool_or(is_excess) as is_excess from reported
    group by trade_key
),

trades as (
    select
        own.*,
        coalesce(unmoved.face, 0) as unmoved_face,
        own.face_amount - coalesce(unmoved.face, 0) as moving_face,
        own.settlement_amount - coalesce(unmoved.cash, 0) as moving_cash,
        coalesce(totals.face, 0) as reported_face,
        coalesce(totals.is_excess, false) as is_excess
    from {{ ref('int_jgb_trades') }} as own
    left join unmoved on own.our_account = unmoved.our_account and own.trade_id = unmoved.trade_id
    left join totals on own.trade_key = totals.trade_key
    where own.has_settled_column or totals.face is not null or unmoved.face = own.face_amount
),

events as (
    -- The reported parts may include the lots that did not move, or leave them out.
    select trade_key, 1 as step, settlement_date as settled_date, greatest(least(unmoved_face, face_amount - reported_face), 0) as face from trades
    union all
    select trade_key, 2, settled_date, face from reported
    union all
    select trade_key, 3, settled_date, face_amount from trades
),

-- How much of the moving face had settled before each event, and after it.
progress as (
    select
        trades.* exclude (settled_date),
        events.settled_date,
        sum(events.face) over (partition by events.trade_key order by events.step, events.settled_date) - trades.unmoved_face as face_so_far,
        least(greatest(face_so_far - events.face, 0), trades.moving_face) as face_before,
        least(greatest(face_so_far, 0), trades.moving_face) as face_after
    from events
    inner join trades on events.trade_key = trades.trade_key
),

parts as (
    select
        trade_key,
        settled_date,
        face_after - face_before as face_amount,
        case when face_after = moving_face then moving_cash else {{ pro_rata('moving_cash', 'face_after', 'moving_face') }} end
        - {{ pro_rata('moving_cash', 'face_before', 'moving_face') }} as settlement_amount
    from progress
    where face_after > face_before
    union all
    select trade_key, settlement_date, unmoved_face, settlement_amount - moving_cash from trades
    where unmoved_face > 0
)

select
    trades.trade_key, trades.trade_id, trades.our_account, trades.counterparty, trades.isin, trades.side, trades.settlement_date, trades.is_excess,
    trades.face_amount as trade_face_amount,
    parts.settled_date,
    cast(parts.face_amount as decimal(30, 5)) as face_amount,
    cast(parts.settlement_amount as decimal(30, 5)) as settlement_amount,
    -- Redemption ends a fail.
    least(parts.settled_date, redemptions.payment_date, as_of.as_of_date) as end_date,
    not coalesce(least(parts.settled_date, redemptions.payment_date) <= as_of.as_of_date, false) as is_open,
    trades.settlement_method = 'DVP' and trades.settlement_date < least(parts.settled_date, as_of.as_of_date) as is_fail
from parts
inner join trades on parts.trade_key = trades.trade_key
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_jgb_payments') }} as redemptions
    on trades.isin = redemptions.isin and redemptions.is_redemption and trades.settlement_date < redemptions.payment_date
