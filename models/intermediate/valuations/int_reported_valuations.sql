{{ config(materialized='view') }}
{%- set values = 'valuation_amount, valuation_currency, valuation_method, delta' %}

with states as (
    select
        *,
        -- A state that goes back to an earlier valuation gives it again, or the one that it withdrew would stay the latest.
        case
            when report_id in (select events.row_id from {{ ref('int_state_events') }} as events where events.action_type = 'VALU') then reported_at
            else coalesce(valuation_timestamp, reported_at)
        end as stated_at
    from {{ ref('int_state_rows') }}
    where {{ is_history_row() }} and not is_margin and valuation_amount is not null
),

valuations as (
    select report_id, source_file, sequence_number, trade_id, side, report_date, valued_at, valuation_date, {{ values }}
    from {{ ref('int_update_judgements') }}
    where disposition = 'ACCEPTED' and is_known and valuation_amount is not null
    union all
    select
        reports.report_id, reports.source_file, reports.sequence_number, actions.trade_id, actions.side, reports.report_date,
        valued_at, valuation_date, {{ values }}
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_reports') }} as reports on actions.report_id = reports.report_id and reports.report_kind = 'ACTION'
    where actions.disposition = 'ACCEPTED' and actions.is_known and actions.report_kind = 'ACTION' and reports.valuation_amount is not null
    union all
    select
        report_id,
        -- Of two states of one day, the one loaded later wins.
        lpad(cast(load_sequence as string), 10, '0') as source_file,
        sequence_number, trade_id, side, report_date, stated_at, {{ tokyo_date('stated_at') }}, {{ values }}
    from states
)

select *, side as counterparty_1 from valuations
