{#- The set that each nettable lot joins: that of an agreed notice, or else pair-off first and then the agreed method on what is left. -#}
{%- set rank = 'face_amount desc, settlement_amount desc, trade_date, trade_id, lot_number' %}

with lots as (
    select
        trade_key,
        lot_number,
        trade_id,
        side,
        trade_date,
        face_amount,
        settlement_amount,
        agreed_method,
        {{ netting_pool() }} as pool
    from {{ ref('int_jgb_lots') }}
    anti join {{ ref('int_jgb_agreed_lots') }} using (trade_key, lot_number)
    where gross_reason is null
),

by_face as (
    select
        *,
        row_number() over (partition by pool, face_amount, side order by {{ rank }}) as pair_number,
        count(*) over (partition by pool, face_amount) - count(*) over (partition by pool, face_amount, side) as opposite_count
    from lots
),

left_over as (
    select
        *,
        row_number() over in_rank as rank_number,
        sum(face_amount) over in_rank - face_amount as face_before,
        count(*) over (partition by pool) - count(*) over (partition by pool, side) as other_side_count,
        sum(face_amount) over (partition by pool) - sum(face_amount) over (partition by pool, side) as other_side_face
    from by_face
    where pair_number > opposite_count
    window in_rank as (partition by pool, side order by {{ rank }})
),

sets as (
    select
        trade_key,
        lot_number,
        'PAIR_OFF' as method,
        pool || ' ' || cast(face_amount as string) || ' ' || cast(pair_number as string) as set_key
    from by_face
    where pair_number <= opposite_count
    union all
    select
        trade_key,
        lot_number,
        agreed_method as method,
        pool || case when agreed_method = 'ONE_TO_ONE' then ' ' || cast(rank_number as string) else '' end as set_key
    from left_over
    where
        (agreed_method = 'ONE_TO_ONE' and rank_number <= other_side_count)
        -- All of the smaller side passes this, and the larger side until it has exceeded the smaller.
        or (agreed_method = 'AGGREGATE' and other_side_count > 0 and face_before <= other_side_face)
    union all
    select trade_key, lot_number, method, set_key from {{ ref('int_jgb_agreed_lots') }}
    where set_key is not null
)

select
    trade_key,
    lot_number,
    method,
    'N' || upper(substr(md5(set_key), 1, 15)) as netting_id
from sets
