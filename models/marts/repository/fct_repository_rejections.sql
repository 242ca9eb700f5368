{{ config(materialized='view') }}
select * from {{ ref('int_repository_rejections') }}
