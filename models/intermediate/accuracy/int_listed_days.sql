{{ config(materialized='view') }}

with listings as (
    select distinct counterparty_1, book_date as on_date, true as is_book, day_digest as digest from {{ ref('int_book_rows') }}
    union all
    select counterparty_1, state_date as on_date, false as is_book, {{ digest(['trade_id', 'counterparty_1', 'state_date']) }} as digest
    from {{ ref('stg_alleges') }}
)

select counterparty_1, on_date, bool_or(is_book) as has_book, cast(sum(digest) as bigint) as day_digest
from listings
inner join {{ ref('int_as_of') }} as as_of on listings.on_date <= as_of.as_of_date
group by counterparty_1, on_date
