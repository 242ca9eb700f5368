{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with actions as (
    select
        queue.*,
        coalesce(exceptions.is_rejected, false) as is_rejected,
        coalesce(exceptions.is_superseded, false) as is_superseded,
        coalesce(exceptions.has_lapsed, false) as has_lapsed,
        not queue.is_repeat and not queue.is_refused and not coalesce(exceptions.is_rejected, false) as is_accepted
    from {{ ref('int_action_queue') }} as queue
    left join {{ ref('int_action_exceptions') }} as exceptions
        on queue.trade_id = exceptions.trade_id and queue.side = exceptions.side and queue.step = exceptions.step
    where {{ is_trade_changed('queue') }}
),

opened as (
    select
        *,
        is_accepted and count(case when is_accepted then 1 end) over so_far = 1 as is_opening
    from actions
    window so_far as (partition by trade_id, side order by step rows unbounded preceding)
),

marked as (
    select
        *,
        is_opening or (is_accepted and carries_terms and not is_superseded) as sets_terms
    from opened
),

carried as (
    select
        *,
        coalesce(
            last_value(case when is_accepted then coalesce(next_status, case when is_opening then 'OUTSTANDING' end) end ignore nulls) over so_far,
            'NOT_REPORTED'
        ) as status_after,
        -- Records, so that a null term replaces an earlier value.
        last_value(case when sets_terms then struct_pack(report_id, counterparty_2, names_lei, contract_type, event_at, is_misdated) end ignore nulls)
            over so_far as terms_after,
        last_value(case when is_accepted and starts_life then event_at end ignore nulls) over so_far as began_at,
        last_value(case when is_accepted and action_type = 'TERM' then event_at end ignore nulls) over so_far as terminated_at,
        last_value(case when sets_terms and not has_lapsed then struct_pack(expires_on := expiration_date) end ignore nulls) over so_far as expiry_after
    from marked
    window so_far as (partition by trade_id, side order by step rows unbounded preceding)
),

with_prior_state as (
    select
        *,
        lag(status_after, 1, 'NOT_REPORTED') over in_order as status,
        lag(terms_after.counterparty_2) over in_order as current_counterparty_2,
        lag(terms_after.names_lei) over in_order as had_lei,
        lag(expiry_after.expires_on) over in_order as expires_on
    from carried
    window in_order as (partition by trade_id, side order by step)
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
    is_opening,
    action_type,
    event_type,
    event_identifier,
    event_at,
    sent_date,
    report_date,
    starts_life,
    carries_terms,
    case when has_lapsed then expires_on else expiration_date end as expiration_date,
    early_termination_date,
    case when is_repeat then 'DUPLICATE' when is_accepted then 'ACCEPTED' else 'REJECTED' end as disposition,
    case when is_rejected or (verdict is not null and not is_repeat) then {{ rejecting_rule('', '') }} end as rejecting_rule,
    case when status = 'NOT_REPORTED' then status else {{ state_seen_by('', '') }} end as status_before,
    current_counterparty_2,
    has_bad_uti,
    delta_rule,
    has_lapsed,
    executed_after_ending,
    case when is_superseded then terms_after.event_at end as superseded_by_terms_at,
    event_at < began_at as precedes_trade,
    terms_after.is_misdated as are_terms_misdated,
    is_accepted and action_type = 'CORR' and early_termination_date is not null and (status <> 'TERMINATED' or early_termination_date > sent_date)
        as has_idle_termination_date,
    is_accepted and action_type = 'MODI' and status = 'TERMINATED' and event_at >= terminated_at as follows_termination,
    -- An LEI that replaces a provisional one names the same party.
    coalesce(is_accepted and action_type = 'MODI' and counterparty_2 <> current_counterparty_2 and (had_lei or not names_lei), false)
        as changes_party,
    status_after,
    terms_after.report_id as terms_report_id,
    terms_after.counterparty_2 as counterparty_2_after,
    terms_after.contract_type as contract_type_after,
    expiry_after.expires_on as expires_on_after,
    first_executed_at
from with_prior_state
