{#-
The lifecycle fold. Whether an action is accepted depends on those before it, so each side's actions are folded in
order. Only exceptions are collected, which keeps a long history linear; int_action_judgements derives the rest.
-#}
{%- set inputs = [
    'step', 'action_type', 'event_at', 'event_date', 'counterparty_2', 'expiration_date', 'allowed_from', 'next_status',
    'carries_terms', 'may_change_party', 'may_start_mid_life', 'is_strict', 'early_termination_date',
] %}
{%- set fields = {} %}
{%- for name in inputs %}{% do fields.update({name: name}) %}{% endfor %}

{%- set is_rejected = rejecting_rule('state.', 'item.') ~ ' is not null' %}
{%- set is_current = sets_current_terms('state.', 'item.') %}
{%- set has_lapsed = '(' ~ state_seen_by('state.', 'item.') ~ " = 'EXPIRED' and item.action_type <> 'REVI')" %}
{%- set no_steps = 'cast(' ~ list_of([]) ~ ' as ' ~ list_type('integer') ~ ')' %}

{%- set not_reported = record({
    'status': "'NOT_REPORTED'",
    'current_counterparty_2': 'cast(null as string)',
    'expires_on': 'cast(null as date)',
    'terms_at': 'cast(null as timestamp)',
    'rejected': no_steps,
    'superseded': no_steps,
    'lapsed': no_steps,
}) %}
{%- set unchanged = record({
    'status': 'state.status',
    'current_counterparty_2': 'state.current_counterparty_2',
    'expires_on': 'state.expires_on',
    'terms_at': 'state.terms_at',
    'rejected': 'array_append(state.rejected, item.step)',
    'superseded': 'state.superseded',
    'lapsed': 'state.lapsed',
}) %}
{%- set advanced = record({
    'status': "coalesce(item.next_status, nullif(state.status, 'NOT_REPORTED'), 'OUTSTANDING')",
    'current_counterparty_2': 'case when ' ~ is_current ~ ' then item.counterparty_2 else state.current_counterparty_2 end',
    'expires_on': 'case when not ' ~ is_current ~ ' then state.expires_on when ' ~ has_lapsed
        ~ ' then least(state.expires_on, item.expiration_date) else item.expiration_date end',
    'terms_at': 'case when ' ~ is_current ~ ' and item.carries_terms then item.event_at else state.terms_at end',
    'rejected': 'state.rejected',
    'superseded': 'case when item.carries_terms and not ' ~ is_current
        ~ ' then array_append(state.superseded, item.step) else state.superseded end',
    'lapsed': 'case when item.carries_terms and ' ~ has_lapsed ~ ' and not coalesce(item.expiration_date <= state.expires_on, false)'
        ~ ' then array_append(state.lapsed, item.step) else state.lapsed end',
}) %}

with histories as (
    select
        trade_id,
        side,
        array_sort(array_agg({{ record(fields) }})) as actions
    from {{ ref('int_action_queue') }}
    where not is_repeat and not fails_strictly
    group by trade_id, side
    -- A lone NEWT, the commonest history, has no exceptions.
    having count(*) > 1 or min(action_type) <> 'NEWT'
),

folded as (
    select
        trade_id,
        side,
        {{ list_fold('actions', not_reported, 'case when ' ~ is_rejected ~ ' then ' ~ unchanged ~ ' else ' ~ advanced ~ ' end') }}
            as outcome
    from histories
),

exceptions as (
    {%- for name in ['rejected', 'superseded', 'lapsed'] %}
    select
        trade_id,
        side,
        '{{ name }}' as exception_kind,
        {{ each('outcome.' ~ name) }} as step
    from folded
    {{ 'union all' if not loop.last }}
    {%- endfor %}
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
