{{ config(materialized='view') }}
select * from {{ ref('int_jscc_cleared_eligibility') }}
