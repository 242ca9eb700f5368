select
    rule_id,
    authority,
    severity,
    applies_to_dtcc,
    description
from {{ ref('rules') }}
