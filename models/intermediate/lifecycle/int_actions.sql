{{ config(materialized='view') }}
{%- set shared = [
    'source_file', 'trade_id', 'side', 'report_kind', 'is_known', 'is_dtcc', 'is_strict', 'may_start_mid_life', 'content_hash',
    'has_odd_identifier', 'bad_columns', 'execution_timestamp', 'counterparty_2', 'counterparty_2_identifier_type', 'contract_type',
    'expiration_date', 'delta',
] %}

with reports as (
    select * from {{ ref('int_keyed_reports') }}
    where report_kind = 'ACTION'
    union all
    select * from {{ ref('int_keyed_reports') }}
    where report_id in (select opening.report_id from {{ ref('int_opening_updates') }} as opening)
)

select
    report_id,
    {%- for name in shared %}
    {{ name }},
    {%- endfor %}
    action_type, event_type, event_identifier, event_timestamp, event_at, early_termination_date,
    reported_at, report_date, sequence_number, verdict, is_copy,
    allowed_from, next_status, carries_terms, may_change_party
from reports
union all
-- What a state implies holds from the start of its day, and is known at the end of it.
select
    events.report_id,
    {%- for name in shared %}
    states.{{ name }},
    {%- endfor %}
    events.action_type,
    case when events.action_type in ('NEWT', 'MODI') then states.event_type end as event_type,
    case when events.action_type in ('NEWT', 'MODI') then states.event_identifier end as event_identifier,
    {{ tokyo_midnight('events.state_date') }} as event_timestamp,
    {{ tokyo_midnight('events.state_date') }} as event_at,
    null as early_termination_date,
    {{ tokyo_midnight('events.state_date') }} as reported_at,
    events.state_date as report_date,
    2 * {{ epoch_seconds(last_second_of('events.state_date')) }} as sequence_number,
    'ACCEPTED' as verdict,
    false as is_copy,
    transitions.allowed_from, transitions.next_status, transitions.carries_terms, transitions.may_change_party
from {{ ref('int_state_events') }} as events
inner join {{ ref('int_keyed_reports') }} as states on events.row_id = states.report_id and states.state_date is not null
inner join {{ ref('transitions') }} as transitions on events.action_type = transitions.action_type
where events.action_type <> 'VALU'
