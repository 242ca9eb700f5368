{#- A table, so that the rows of every extract are read only once to list them. -#}
{{ config(materialized='table', tags=['needs_book']) }}

select counterparty_1, book_date, coalesce(book_name, '') as book, load_id, load_sequence, loaded_at from {{ ref('stg_book') }}
group by all
