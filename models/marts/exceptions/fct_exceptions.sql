{{ config(materialized='view') }}
select * from {{ ref('int_exception_details') }}
