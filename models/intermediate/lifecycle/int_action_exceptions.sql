{#-
The lifecycle fold. Whether an action is accepted depends on those before it, so each side's actions are folded in
order: `state` is the side so far, and `item` the next action. Only the steps of exceptions are collected, which keeps a
long history linear; int_action_judgements derives the rest.
-#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

-- A lone NEWT, the commonest history, has no exceptions.
with eventful as (
    select trade_id from {{ ref('int_action_queue') }} as queue
    where (step > 1 or action_type <> 'NEWT') and {{ is_trade_changed('queue') }}
),

histories as (
    select
        trade_id,
        side,
        array_sort(array_agg(struct_pack(
            step, action_type, event_at, event_date, sent_date, counterparty_2, expiration_date,
            allowed_from, next_status, starts_life, carries_terms, may_change_party, may_start_mid_life, verdict
        ))) as actions,
        struct_pack(
            status := 'NOT_REPORTED',
            current_counterparty_2 := cast(null as string),
            expires_on := cast(null as date),
            terms_at := cast(null as timestamp),
            rejected := cast(list_value() as integer[]),
            superseded := cast(list_value() as integer[]),
            lapsed := cast(list_value() as integer[])
        ) as not_reported
    from {{ ref('int_action_queue') }} as queue
    where not is_repeat and not is_refused and trade_id in (select eventful.trade_id from eventful)
    group by trade_id, side
),

folded as (
    select
        trade_id,
        side,
        {% call fold('actions', 'not_reported') %}
        case
            -- A rejected action changes nothing. One that the repository accepted stands, whatever the rules say.
            when item.verdict is null and {{ rejecting_rule('state.', 'item.') }} is not null
                then struct_pack(
                    status := state.status,
                    current_counterparty_2 := state.current_counterparty_2,
                    expires_on := state.expires_on,
                    terms_at := state.terms_at,
                    rejected := array_append(state.rejected, item.step),
                    superseded := state.superseded,
                    lapsed := state.lapsed
                )
            -- The terms of the latest event are the current ones. Only a REVI can put off an expiry that has passed.
            when {{ sets_current_terms('state.', 'item.') }}
                then struct_pack(
                    status := coalesce(item.next_status, nullif(state.status, 'NOT_REPORTED'), 'OUTSTANDING'),
                    current_counterparty_2 := item.counterparty_2,
                    expires_on := case when {{ extends_too_late('state.', 'item.') }} then state.expires_on else item.expiration_date end,
                    terms_at := case when item.carries_terms then item.event_at else state.terms_at end,
                    rejected := state.rejected,
                    superseded := state.superseded,
                    lapsed := case when {{ extends_too_late('state.', 'item.') }} then array_append(state.lapsed, item.step) else state.lapsed end
                )
            -- An ending or a back-dated amendment leaves the current terms as they are.
            else struct_pack(
                status := coalesce(item.next_status, state.status),
                current_counterparty_2 := state.current_counterparty_2,
                expires_on := state.expires_on,
                terms_at := state.terms_at,
                rejected := state.rejected,
                superseded := case when item.carries_terms then array_append(state.superseded, item.step) else state.superseded end,
                lapsed := state.lapsed
            )
        end
        {% endcall %} as outcome
    from histories
),

exceptions as (
    select trade_id, side, 'rejected' as exception_kind, unnest(outcome.rejected) as step from folded
    union all
    select trade_id, side, 'superseded' as exception_kind, unnest(outcome.superseded) as step from folded
    union all
    select trade_id, side, 'lapsed' as exception_kind, unnest(outcome.lapsed) as step from folded
)

select
    trade_id,
    side,
    step,
    bool_or(exception_kind = 'rejected') as is_rejected,
    bool_or(exception_kind = 'superseded') as is_superseded,
    bool_or(exception_kind = 'lapsed') as has_lapsed
from exceptions
group by trade_id, side, step
