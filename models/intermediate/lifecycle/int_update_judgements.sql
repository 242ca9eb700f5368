{#- Valuations and trade margins change no state, so each is judged against the state that its side was in. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_valuation_changed('kept')) }}", post_hook="{{ note_progress() }}") }}
{%- set state = ['status_after', 'counterparty_2_after', 'contract_type_after', 'expires_on_after', 'first_executed_at'] %}

with updates as {{ materialized_if_few() }} (
    select
        *,
        {{ utc_date('event_at') }} as event_date
    from {{ ref('int_keyed_reports') }} as reports
    where report_kind = 'UPDATE' and {{ is_valuation_changed('reports') }}
),

twins as (
    select content_hash from updates
    group by content_hash
    having count(*) > 1
),

repeats as (
    select report_id from updates
    where content_hash in (select twins.content_hash from twins)
    qualify {{ is_repeat() }}
),

-- Amendments that leave the state as it was are dropped, or the join below would grow with their square.
changes as (
    select * from {{ ref('int_action_judgements') }}
    {%- if last_load_taken() %}
    where trade_id in (select updates.trade_id from updates)
    {%- endif %}
    qualify
        {%- for name in state %}
        {{ 'or ' if not loop.first }}{{ name }} is distinct from lag({{ name }}) over (partition by trade_id, side order by step)
        {%- endfor %}
),

states as (
    select
        *,
        lead(sequence_number) over in_order as next_sequence_number,
        lead(source_file) over in_order as next_source_file,
        lead(report_id) over in_order as next_report_id
    from changes
    window in_order as (partition by trade_id, side order by step)
),

with_state as (
    select
        updates.*,
        updates.report_id in (select repeats.report_id from repeats) as is_repeat,
        coalesce(states.status_after, 'NOT_REPORTED') as status,
        states.counterparty_2_after as current_counterparty_2,
        states.expires_on_after as expires_on,
        coalesce(updates.contract_type, states.contract_type_after) in ('OPTN', 'SWPT') as is_option,
        {{ has_bad_uti('updates.', 'states.first_executed_at') }} as has_bad_uti,
        {{ delta_rule('updates.', 'coalesce(updates.contract_type, states.contract_type_after)') }} as delta_rule
    from updates
    left join states
        on
            updates.trade_id = states.trade_id
            and updates.side = states.side
            and {{ reported_before('states.', 'updates.') }}
            and (states.next_report_id is null or not {{ reported_before('states.next_', 'updates.') }})
),

judged as (
    select
        *,
        {{ rejecting_rule('', '') }} as broken_rule,
        is_strict and (has_bad_uti or delta_rule is not null or {{ has_report_error() }}) as fails_strictly
    from with_state
)

select
    report_id,
    load_id,
    trade_id,
    side,
    source_file,
    sequence_number,
    is_known,
    action_type,
    report_date,
    sort_date,
    is_option,
    event_at,
    valued_at,
    valuation_date,
    valuation_amount,
    valuation_currency,
    valuation_method,
    delta,
    case
        when is_repeat then 'DUPLICATE'
        when verdict is not null then verdict
        when fails_strictly or broken_rule is not null then 'REJECTED'
        else 'ACCEPTED'
    end as disposition,
    case when not is_repeat and (verdict is not null or not fails_strictly) then broken_rule end as rejecting_rule,
    case when status = 'NOT_REPORTED' then status else {{ state_seen_by('', '') }} end as status_before,
    current_counterparty_2,
    has_bad_uti,
    delta_rule,
    coalesce(is_repeat or verdict <> 'ACCEPTED' or fails_strictly or broken_rule is not null or has_bad_uti or delta_rule is not null, false)
        as may_have_finding
from judged
