{{ config(materialized='view') }}

select * from {{ ref('int_reports') }}
where {{ is_pending() }}
