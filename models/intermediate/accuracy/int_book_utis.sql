{#- A trade gets its UTI some time after it is booked. The extracts from before that then have it too. -#}
{{ config(tags=['needs_book']) }}

with lacking as (
    select distinct counterparty_1, coalesce(book_name, '') as book, trade_reference, book_date from {{ ref('stg_book') }}
    where uti is null
),

given as (
    select counterparty_1, coalesce(book_name, '') as book, trade_reference, book_date, load_id, uti from {{ ref('stg_book') }}
    where uti is not null and trade_reference in (select lacking.trade_reference from lacking)
)

select lacking.counterparty_1, lacking.book, lacking.trade_reference, lacking.book_date, min(given.uti) as uti
from lacking
inner join given on lacking.counterparty_1 = given.counterparty_1 and lacking.book = given.book and lacking.trade_reference = given.trade_reference
group by lacking.counterparty_1, lacking.book, lacking.trade_reference, lacking.book_date
-- The two legs of an FX swap may share a reference, and one's UTI is not the other's.
having min(given.uti) = max(given.uti) and not bool_or(given.book_date = lacking.book_date)
