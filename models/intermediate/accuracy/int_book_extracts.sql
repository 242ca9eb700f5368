{#- Extracts of one day add up if their books have different names. Otherwise the later replaces the earlier. -#}
{{ config(tags=['needs_book']) }}

with extracts as (
    select landed.* from {{ ref('stg_book_extracts') }} as landed
    inner join {{ ref('int_as_of') }} as as_of on landed.book_date <= as_of.as_of_date
),

named as (
    select counterparty_1, book_date, sum({{ digest(['book', 'trade_reference', 'trade_id']) }}) as digest from {{ ref('int_book_references') }}
    group by counterparty_1, book_date
),

sequenced as (
    select
        *,
        lead(load_id) over (partition by counterparty_1, book_date, book order by load_sequence) as replaced_by,
        sum({{ digest(['counterparty_1', 'book_date', 'book', 'load_id', 'load_sequence', 'loaded_at']) }})
            over (partition by counterparty_1, book_date) as digest
    from extracts
)

select
    sequenced.counterparty_1,
    sequenced.book_date,
    sequenced.book,
    sequenced.load_id,
    sequenced.replaced_by,
    cast(sequenced.digest + coalesce(named.digest, 0) as bigint) as day_digest
from sequenced
left join named on sequenced.counterparty_1 = named.counterparty_1 and sequenced.book_date = named.book_date
