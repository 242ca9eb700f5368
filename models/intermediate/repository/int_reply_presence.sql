select count(*) > 0 as has_replies from (select 1 as one from {{ ref('stg_replies') }} limit 1) as any_reply
