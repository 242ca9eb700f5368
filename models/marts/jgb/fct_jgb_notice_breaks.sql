with differences as (
    select
        *,
        unnest(differences) as difference
    from {{ ref('int_jgb_notice_matches') }}
)

select
    trade_id,
    notice_trade_id,
    trade_number,
    counterparty,
    difference.column_name,
    difference.our_value,
    difference.their_value
from differences
