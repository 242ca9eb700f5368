{{ config(materialized='view') }}
select * from {{ ref('int_book_reconciliation') }}
