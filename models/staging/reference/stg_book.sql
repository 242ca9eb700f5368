{#- An extract is a whole book, so a later file for the same firm and day replaces the earlier one. -#}
with book as (
    select
        loads.load_id,
        landed._source_row as source_row,
        cast(landed.book_date as date) as book_date,
        landed.uti as trade_id,
        landed.counterparty_1,
        loads.column_names,
        landed.event_type,
        try_cast(landed.event_timestamp as timestamp) as event_timestamp,
        {{ typed_terms(compared_elements('book')) }}
    from {{ source('raw', 'book') }} as landed
    inner join {{ source('raw', 'loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at = ''
    qualify
        rank() over (partition by landed.counterparty_1, landed.book_date order by loads.load_sequence desc) = 1
        and row_number() over (partition by landed._load_id, landed.counterparty_1, landed.book_date, landed.uti order by landed._source_row) = 1
)

select
    *,
    -- Where the book shows a later step of its schedule, this is the notional that a report has (element 94).
    {%- for leg in ['leg1', 'leg2'] %}
    case
        when notional_amount_{{ leg }} = {{ notional_in_effect('book', leg, 'book_date') }}
            then nullif(list_extract(notional_schedule_amount_{{ leg }}, 1), notional_amount_{{ leg }})
    end as opening_notional_{{ leg }}{{ ',' if not loop.last }}
    {%- endfor %}
from book
