{{ config(materialized='view') }}

with book as not materialized (
    select * from {{ ref('int_book_comparisons') }}
    where withdrawn_date is null
),

ledger as not materialized (
    select * from {{ ref('int_ledger_reconciliation') }}
),

subjects (population, counterparty_1, subject, on_date) as (
    select 'book_trades', counterparty_1, trade_id, book_date from book
    where is_booked and outcome <> 'NOT_REPORTABLE'
    union all
    select 'reported_book_trades', counterparty_1, trade_id, book_date from book
    where is_booked and is_reported
    union all
    select 'reported_book_trades', counterparty_1, trade_id, book_date from {{ ref('int_book_faults') }}
    where withdrawn_date is null and not is_booked
    union all
    select 'book_valuations', counterparty_1, trade_id, book_date from book
    where has_valuation and is_reported
    union all
    select 'book_categories', counterparty_1, trade_id, book_date from book
    where has_category and is_reported
    union all
    select 'ledger_margins', counterparty_1, subject, ledger_date from ledger
    where status not in ('OVER_REPORTED', 'NOT_REPORTABLE')
    union all
    select 'reported_ledger_margins', counterparty_1, subject, ledger_date from ledger
    where report_id is not null
)

select * from subjects
