select
    loads.load_id,
    loads.load_sequence,
    loads.loaded_at,
    loads.column_names,
    landed._source_row as source_row,
    cast(landed.book_date as date) as book_date,
    -- An earlier release kept these two among the firm's own columns.
    coalesce(landed.book_name, landed._extra['book_name']) as book_name,
    coalesce(landed.trade_reference, landed._extra['trade_reference']) as trade_reference,
    landed._extra as extra_columns,
    {{ typed_terms(elements()) }}
from {{ source('raw', 'book') }} as landed
inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
where landed._unreadable_reason is null and {{ was_at_hand(last_second_of('cast(landed.book_date as date)')) }}
