select
    rule_id,
    authority,
    severity,
    applies_to_dtcc,
    description,
    description_ja,
    name_en,
    name_ja
from {{ ref('rules') }}
union all
select rule_id, min(authority), min(severity), false, 'A rule of the workspace''s own.', '独自に定めた規則に従うこと', 'Own check', '独自の検証'
from {{ ref('dim_checks') }}
where is_own and rule_id not in (select built_in.rule_id from {{ ref('rules') }} as built_in)
group by rule_id
