{{ config(materialized='view') }}
select * from {{ ref('int_jgb_checks') }}
