{{ config(materialized='view') }}
select * from {{ ref('int_uti_responsibility') }}
