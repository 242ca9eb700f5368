select
    trade_id,
    reason is null as is_eligible,
    reason,
    case when reason is null then start_date end as novation_date,
    case when reason is null then allocation_round end as allocation_round,
    source_file,
    source_row
from {{ ref('int_gc_repo_trades') }}
