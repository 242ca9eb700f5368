select
    rule_id,
    authority,
    severity,
    applies_to_dtcc,
    description,
    description_ja
from {{ ref('rules') }}
