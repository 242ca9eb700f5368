{#- A row with no book stands for all the party's books, on a day that lacks none of those of the day before. -#}
{{ config(materialized='view') }}

with extracts as (
    select counterparty_1, book, book_date, dense_rank() over (partition by counterparty_1 order by book_date) as day_number
    from {{ ref('int_book_extracts') }}
    where replaced_by is null
),

followed as (
    select *, lead(day_number) over (partition by counterparty_1, book order by book_date) as next_number from extracts
),

days as (
    select counterparty_1, book, book_date from extracts
    union all
    select distinct counterparty_1, cast(null as string) as book, book_date from extracts
    where not exists (
        select 1 from followed
        where
            followed.counterparty_1 = extracts.counterparty_1 and followed.day_number = extracts.day_number - 1
            and followed.next_number is distinct from extracts.day_number and followed.book <> ''
    )
)

select
    *,
    lag(book_date) over (partition by counterparty_1, book order by book_date) as previous_date,
    lead(book_date, 1, {{ far_future() }}) over (partition by counterparty_1, book order by book_date) as next_date
from days
