{{ config(materialized='view') }}

with judgements as (
    select report_id, side, cast(null as string) as trade_id, portfolio_id, report_date, event_at, sequence_number, source_file, 0 as state_load
    from {{ ref('int_tradeless_judgements') }}
    where disposition = 'ACCEPTED' and is_known and has_key
    union all
    select report_id, side, trade_id, cast(null as string) as portfolio_id, report_date, event_at, sequence_number, source_file, 0 as state_load
    from {{ ref('int_update_judgements') }}
    where action_type = 'MARU' and disposition = 'ACCEPTED' and is_known
    union all
    select
        report_id,
        side,
        case when not is_portfolio_margin then trade_id end as trade_id,
        case when is_portfolio_margin then {{ portfolio_key('', 'side') }} end as portfolio_id,
        report_date, event_at, sequence_number, source_file,
        -- Of two states of one day, the one loaded later wins.
        load_sequence as state_load
    from {{ ref('int_state_rows') }}
    where is_margin and {{ is_history_row() }} and (not is_portfolio_margin or {{ is_in_portfolio() }})
)

select judgements.*, {{ tokyo_date('judgements.event_at') }} as margin_date, errored.trade_id is not null as is_errored
from judgements
left join {{ ref('int_errored_sides') }} as errored on judgements.trade_id = errored.trade_id and judgements.side = errored.side
