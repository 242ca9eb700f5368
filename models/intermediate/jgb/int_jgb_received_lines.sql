{#- Lines of the netting notices that were loaded, signed for their recipient: bonds that it delivers and cash that it receives. -#}
with lines as (
    select
        notices.*,
        notices.load_id || ' ' || coalesce(notices.reference, '') as set_key,
        -- The type is that of the recipient's side, and the signs in the table are the sender's.
        cast(-types.face_sign * notices.face_amount as decimal(30, 5)) as signed_face,
        cast(-types.cash_sign * notices.cash_amount as decimal(30, 5)) as signed_cash,
        types.face_sign,
        types.cash_sign,
        types.mirror_type as their_settlement_type
    from {{ ref('stg_jgb_netting_notices') }} as notices
    left join {{ ref('int_jgb_settlement_types') }} as types
        on notices.settlement_type = cast(types.their_settlement_type as string)
        and {{ is_in_force('types', "greatest(notices.settlement_date, date '2000-01-01')") }}
)

select
    *,
    coalesce(
        substr(min(coalesce(sender_jgb_account, sender_cash_account)) over (partition by set_key), 1, 4),
        case when regexp_matches(source_file, '^[0-9]{16}') then substr(source_file, 1, 4) end
    ) as sender_code,
    count(case when line_type = '1' then 1 end) over (partition by set_key) as total_count,
    count(case when line_type = '2' and (signed_face is null or signed_cash is null) then 1 end) over (partition by set_key) as unusable_count,
    coalesce(sum(case when line_type = '2' then signed_face end) over (partition by set_key), 0) as detail_face,
    coalesce(sum(case when line_type = '2' then signed_cash end) over (partition by set_key), 0) as detail_cash,
    lag(reference) over (partition by load_id order by source_row) as previous_reference
from lines
