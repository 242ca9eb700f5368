{#- A net settles in the parts reported under its id. The rest of it, and all of a gross instruction, is as late as the latest of its trades. -#}
with reported as (
    select * from {{ ref('int_jgb_reported_parts') }}
    where is_traced and netting_id is not null
),

events as (
    select netting_id as instruction_key, 1 as step, settled_date, settled_face_amount as face, sent_at, receiver_lacked_cash, is_excess from reported
    union all by name
    select *, 2 as step from {{ ref('int_jgb_share_parts') }}
    union all by name
    -- Where its trades say nothing, what a net's parts leave is open.
    select distinct netting_id as instruction_key, 2 as step, due_face as face from reported
    where netting_id not in (select shares.instruction_key from {{ ref('int_jgb_share_parts') }} as shares)
),

timed as (
    select
        instructions.* exclude (receiver_lacked_cash),
        events.step, events.settled_date, events.face,
        coalesce(bool_or(events.is_excess) over (partition by events.instruction_key), false) as is_excess,
        coalesce(events.receiver_lacked_cash, case when events.step = 1 then instructions.receiver_lacked_cash end, false) as lacked_cash,
        -- III.6: the request must be sent by the cut-off. With an agreed extension, it must settle by the end of reversal time.
        case when instructions.is_cutoff_extended then coalesce(events.settled_at, events.sent_at) else coalesce(events.sent_at, events.settled_at) end
            as acted_at,
        coalesce(
            case
                when acted_at < as_of.as_of_end then acted_at
                when events.settled_date is null or events.settled_date > as_of.as_of_date then cut.known_at
            end > {{ tokyo_time('instructions.settlement_date', 'if(instructions.is_cutoff_extended, parameters.reversal_end_time, parameters.cutoff_time)') }},
            false
        ) and instructions.settlement_date <= as_of.as_of_date as missed_cutoff,
        instructions.settlement_date < least(events.settled_date, as_of.as_of_date) as missed_day
    from events
    inner join {{ ref('int_jgb_instructions') }} as instructions on events.instruction_key = instructions.instruction_key
    cross join {{ ref('int_as_of') }} as as_of
    cross join {{ ref('stg_known_at') }} as cut
    {{ join_parameters('int_jgb_parameters', "greatest(instructions.settlement_date, date '2000-01-01')") }}
),

taken as (
    select
        *,
        sum(face) over (
            partition by instruction_key
            order by step, case when step = 1 then settled_date end, settled_date desc nulls first, lacked_cash, missed_cutoff desc rows unbounded preceding
        ) as face_so_far,
        least(face_so_far, face_amount) - least(face_so_far - face, face_amount) as part_face,
        case
            when not missed_day and not (is_dvp and missed_cutoff) then 'IN_TIME'
            when not is_dvp then 'LATE_FOP'
            when lacked_cash then 'RECEIVER_LACKED_CASH'
            else 'FAIL'
        end as status
    from timed
),

parts as (
    select
        instruction_key, trade_id, netting_id, our_account, counterparty, fund, isin, side, settlement_date, settled_date, status,
        face_amount, settlement_amount, whole_face_amount, has_fail_charges, is_excess,
        sum(part_face) as face,
        sum(sum(part_face)) over (partition by instruction_key order by settled_date nulls last, status desc) as face_after
    from taken
    where part_face > 0
    group by
        instruction_key, trade_id, netting_id, our_account, counterparty, fund, isin, side, settlement_date, settled_date, status,
        face_amount, settlement_amount, whole_face_amount, has_fail_charges, is_excess
)

select
    parts.* exclude (face_amount, settlement_amount, face, face_after),
    cast(parts.face as decimal(30, 5)) as face_amount,
    cast(
        case
            when parts.face_after = parts.face_amount then parts.settlement_amount
            else {{ pro_rata('parts.settlement_amount', 'parts.face_after', 'parts.face_amount') }}
        end
        - {{ pro_rata('parts.settlement_amount', 'parts.face_after - parts.face', 'parts.face_amount') }} as decimal(30, 5)
    ) as settlement_amount,
    -- Redemption ends a fail.
    least(parts.settled_date, redemptions.payment_date, as_of.as_of_date) as end_date,
    not coalesce(least(parts.settled_date, redemptions.payment_date) <= as_of.as_of_date, false) as is_open
from parts
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_jgb_payments') }} as redemptions
    on parts.isin = redemptions.isin and redemptions.is_redemption and parts.settlement_date < redemptions.payment_date
