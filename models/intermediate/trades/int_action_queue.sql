{{ config(materialized='incremental', pre_hook="{{ make_room(is_touched) }}", post_hook="{{ note_progress() }}") }}

with actions as (
    select
        *,
        {{ is_repeat() }} as is_repeat,
        cast(row_number() over so_far as integer) as step,
        min(execution_timestamp) over so_far as first_executed_at,
        -- A DTCC row can be stamped before its parent, yet its number says that it came later.
        case when is_dtcc then max(event_at) over so_far else event_at end as ordered_event_at
    from {{ ref('int_keyed_reports') }} as reports
    where
        {{ is_touched(last_load_taken(), 'reports') }}
        and (report_kind = 'ACTION' or report_id in (select opening.report_id from {{ ref('int_opening_updates') }} as opening))
    window so_far as (partition by trade_id, side order by {{ reporting_order() }} rows unbounded preceding)
),

faulted as (
    select
        *,
        {{ has_bad_uti('', 'first_executed_at') }} as has_bad_uti,
        {{ delta_rule('', 'contract_type') }} as delta_rule
    from actions
)

select
    report_id,
    source_file,
    sequence_number,
    trade_id,
    side,
    step,
    report_kind,
    is_known,
    is_repeat,
    is_strict,
    is_strict and (has_bad_uti or delta_rule is not null or {{ has_report_error() }}) as fails_strictly,
    has_bad_uti,
    delta_rule,
    action_type,
    event_type,
    event_identifier,
    ordered_event_at as event_at,
    {{ tokyo_date('ordered_event_at') }} as event_date,
    first_executed_at,
    counterparty_2,
    expiration_date,
    early_termination_date,
    contract_type,
    allowed_from,
    next_status,
    carries_terms,
    may_change_party,
    may_start_mid_life
from faulted
