select exists(select 1 from {{ ref('stg_replies') }}) as has_replies
