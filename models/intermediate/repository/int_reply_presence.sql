select count(*) > 0 as has_replies from {{ ref('stg_replies') }}
