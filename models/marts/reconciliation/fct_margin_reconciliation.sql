{{ config(materialized='view') }}
select * from {{ ref('int_margin_reconciliation') }}
