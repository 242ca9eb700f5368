{{ config(tags=['needs_book']) }}

with lacking as (
    select counterparty_1, coalesce(book_name, '') as book, trade_reference, book_date, bool_or({{ has_booked_terms('') }}) as has_terms
    from {{ ref('stg_book') }}
    where uti is null
    group by all
),

given as (
    select counterparty_1, coalesce(book_name, '') as book, trade_reference, book_date, uti from {{ ref('stg_book') }}
    where uti is not null and trade_reference in (select lacking.trade_reference from lacking)
),

-- A trade gets its UTI some time after it is booked. The two legs of an FX swap may share a reference, and one's UTI is not the other's.
known as (
    select
        lacking.counterparty_1, lacking.book, lacking.trade_reference, lacking.book_date, lacking.has_terms,
        case when min(given.uti) = max(given.uti) and not bool_or(given.book_date = lacking.book_date) then min(given.uti) end as uti
    from lacking
    left join given on lacking.counterparty_1 = given.counterparty_1 and lacking.book = given.book and lacking.trade_reference = given.trade_reference
    group by lacking.counterparty_1, lacking.book, lacking.trade_reference, lacking.book_date, lacking.has_terms
),

-- Two systems may give one number to different trades.
shared as (
    select counterparty_1, trade_reference from known
    where uti is null and has_terms
    group by counterparty_1, trade_reference
    having count(*) > count(distinct book_date)
)

select
    known.counterparty_1, known.book, known.trade_reference, known.book_date, known.uti,
    coalesce(known.uti, nullif(known.book, '') || '/' || shared.trade_reference, known.trade_reference) as trade_id
from known
left join shared on known.counterparty_1 = shared.counterparty_1 and known.trade_reference = shared.trade_reference
