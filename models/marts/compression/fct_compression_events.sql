{{ config(materialized='view') }}
select * from {{ ref('int_compression_events') }}
