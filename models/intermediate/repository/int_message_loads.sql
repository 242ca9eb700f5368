{{ config(materialized='view') }}

select message_id, load_sequence from {{ ref('int_reports') }}
where message_id is not null
union all
select message_id, load_sequence from {{ ref('stg_replies') }}
