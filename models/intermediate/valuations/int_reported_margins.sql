{{ config(materialized='view') }}

with judgements as (
    select report_id, side, cast(null as string) as trade_id from {{ ref('int_tradeless_judgements') }}
    where disposition = 'ACCEPTED' and is_known and has_key
    union all
    select report_id, side, trade_id from {{ ref('int_update_judgements') }}
    where action_type = 'MARU' and disposition = 'ACCEPTED' and is_known
    union all
    select report_id, side, case when not is_portfolio_margin then trade_id end as trade_id from {{ ref('int_state_rows') }}
    where is_margin and is_history and (not is_portfolio_margin or {{ is_in_portfolio() }})
)

select
    reports.*,
    judgements.side,
    judgements.trade_id,
    case when judgements.trade_id is null then {{ portfolio_key('reports.', 'judgements.side') }} end as portfolio_id,
    {{ tokyo_date('reports.event_at') }} as margin_date,
    -- Of two states of one day, the one loaded later wins.
    case when reports.state_date is not null then reports.load_sequence else 0 end as state_load
from judgements
inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id
left join {{ ref('int_errored_sides') }} as errored on judgements.trade_id = errored.trade_id and judgements.side = errored.side
where reports.action_type = 'MARU' and errored.trade_id is null
