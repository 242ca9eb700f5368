{#- Seen from our side, so counterparty 1 of the file is counterparty 2 here. The terms stay as the other firm gave them. -#}
with alleges as (
    select
        loads.load_id,
        loads.load_sequence,
        loads.column_names,
        landed._source_row as source_row,
        coalesce(cast(landed.state_date as date), loads.state_date) as state_date,
        landed.uti as trade_id,
        landed.counterparty_2 as counterparty_1,
        landed.counterparty_1 as counterparty_2,
        landed.action_type,
        {{ typed_terms(compared_elements()) }}
    from {{ source('raw', 'alleges') }} as landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
    where
        landed._unreadable_reason is null and landed.uti is not null and landed.counterparty_1 is not null and landed.counterparty_2 is not null
        and {{ was_at_hand(last_second_of('coalesce(cast(landed.state_date as date), loads.state_date)')) }}
),

latest as (
    select * from alleges
    qualify row_number() over (partition by state_date, trade_id, counterparty_1, counterparty_2 order by load_sequence desc, source_row desc) = 1
)

select * from latest
where coalesce(action_type, '') not in ('TERM', 'EROR', 'PRTO')
