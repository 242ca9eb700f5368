{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with actions as (
    select
        *,
        {{ is_repeat() }} as is_repeat,
        cast(row_number() over so_far as integer) as step,
        min(execution_timestamp) over so_far as first_executed_at,
        case
            -- A DTCC row can be stamped before its parent, yet its number says that it came later.
            when is_dtcc then max(event_at) over so_far
            -- An event with no time of day follows those of its date that were reported before it.
            when {{ has_no_clock('event_timestamp') }} then max(event_at) over that_day
            else event_at
        end as timed_event_at,
        -- A state does not say when its terms took effect, so those reported after it go on top.
        max(case when report_kind = 'STATE' then event_at end) over so_far as stated_at
    from {{ ref('int_actions') }} as reports
    where {{ is_trade_changed('reports') }}
    window
        so_far as (partition by trade_id, side order by {{ reporting_order() }} rows unbounded preceding),
        that_day as (partition by trade_id, side, {{ utc_date('event_at') }} order by {{ reporting_order() }} rows unbounded preceding)
),

faulted as (
    select
        *,
        greatest(timed_event_at, case when carries_terms then stated_at end) as ordered_event_at,
        {{ has_bad_uti('', 'first_executed_at') }} as has_bad_uti,
        {{ delta_rule('', 'contract_type') }} as delta_rule,
        -- An ending seldom repeats the execution time, so the rule on one report cannot see this.
        case
            when
                action_type in ('TERM', 'PRTO') and execution_timestamp is null and not is_dtcc
                and {{ utc_date('event_timestamp') }} < {{ utc_date('first_executed_at') }}
                then {{ utc_date('first_executed_at') }}
        end as executed_after_ending,
        lead(case when is_known then action_type end) over (
            partition by trade_id, side, is_repeat, report_kind order by step
        ) as next_action_type
    from actions
),

-- A repository refuses a report with an error. That shows when the firm's next action is the same NEWT or TERM again.
screened as (
    select
        *,
        coalesce(
            verdict = 'REJECTED',
            (is_strict or coalesce(action_type in ('NEWT', 'TERM') and next_action_type = action_type and not is_dtcc, false))
            and (has_bad_uti or delta_rule is not null or executed_after_ending is not null or {{ has_report_error() }})
        ) as is_refused
    from faulted
),

-- The NEWT of a side that started mid-life, or that the repository had lost, supplies terms and changes no status.
opened as (
    select
        *,
        may_start_mid_life and count(case when not is_repeat and not is_refused and action_type = 'NEWT' then 1 end) over earlier = 0
            as awaits_its_newt,
        action_type = 'NEWT'
        and count(case when not is_repeat and not is_refused then 1 end) over earlier > 0
        and count(case when not is_repeat and not is_refused and action_type = 'PRTO' then 1 end) over earlier = 0
            as is_belated_newt
    from screened
    window earlier as (partition by trade_id, side order by step rows between unbounded preceding and 1 preceding)
),

joined as (
    select
        *,
        is_belated_newt and (awaits_its_newt or report_id in (select resent.report_id from {{ ref('int_resent_trades') }} as resent)) as joins_late
    from opened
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
    is_refused,
    verdict,
    report_date,
    has_bad_uti,
    delta_rule,
    executed_after_ending,
    action_type,
    event_type,
    event_identifier,
    ordered_event_at as event_at,
    {{ utc_date('ordered_event_at') }} as event_date,
    -- DTCC gives no reporting time.
    {{ utc_date('greatest(ordered_event_at, case when not is_dtcc then reported_at end)') }} as sent_date,
    not coalesce(event_timestamp <= {{ at_latest('reported_at') }}, false) as is_misdated,
    first_executed_at,
    counterparty_2,
    coalesce(counterparty_2_identifier_type, true) and length(counterparty_2) = 20 as names_lei,
    expiration_date,
    early_termination_date,
    contract_type,
    action_type = 'NEWT' and not joins_late as starts_life,
    case when not joins_late then allowed_from when awaits_its_newt then 'OUTSTANDING TERMINATED EXPIRED' else 'OUTSTANDING' end as allowed_from,
    case when not joins_late then next_status end as next_status,
    carries_terms,
    may_change_party,
    may_start_mid_life
from joined
