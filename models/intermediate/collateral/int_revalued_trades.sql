with changes as (
    select
        trade_id,
        date '0001-01-01' as from_date
    from {{ ref('int_touched_trades') }}
    union all
    select
        reported_id as trade_id,
        {{ tokyo_date('coalesce(valuation_timestamp, event_at)') }} as from_date
    from {{ ref('int_pending_reports') }}
    where valuation_amount is not null
)

select
    trade_id,
    min(from_date) as from_date
from changes
where trade_id is not null
group by trade_id
