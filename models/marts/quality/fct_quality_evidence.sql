{{ config(materialized='view') }}
select * from {{ ref('int_quality_evidence') }}
