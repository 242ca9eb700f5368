select
    check_id,
    rule_id,
    column_name,
    authority,
    citation,
    stage,
    condition,
    column_name as columns_read,
    message_en,
    message_ja
from {{ ref('jgb_checks') }}
