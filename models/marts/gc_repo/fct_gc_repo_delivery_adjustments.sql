{{ config(materialized='view') }}
select * from {{ ref('int_gc_repo_delivery_adjustments') }}
