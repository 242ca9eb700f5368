{{ config(materialized='incremental', tags=['needs_states'], pre_hook="{{ make_room(is_state_changed('kept')) }}", post_hook="{{ note_progress() }}") }}
{%- set valued = element_names(['valuation']) %}

with days as (
    select side, state_date, array_agg(case when is_complete then part else '-' end) as parts from {{ ref('int_state_coverage') }}
    where not is_history and part <> 'MARGIN'
    group by side, state_date
),

theirs as (
    select report_id, load_id, trade_id, side, state_date, state_part as part, terms_hash, {{ valued | join(', ') }}
    from {{ ref('int_state_rows') }} as held
    where is_held and not is_history and {{ is_state_changed('held') }}
    qualify row_number() over (partition by trade_id, side, state_date order by load_sequence desc, report_id desc) = 1
),

open_days as not materialized (
    select
        spans.*,
        days.state_date,
        -- On its expiration date a side may be listed or not.
        array_contains(days.parts, spans.part) and coalesce(spans.expires_on > days.state_date, true) as is_expected
    from {{ ref('int_known_spans') }} as spans
    inner join days on spans.side = days.side and spans.from_date <= days.state_date and spans.to_date > days.state_date
),

ours as (
    select * from open_days
    where {{ is_state_changed('open_days') }}
),

latest_valuations as (
    {{ latest_by_state('ours', ref('int_reported_valuations'), 'trade_id', 'valued_at, sequence_number, source_file') }}
)

select
    coalesce(ours.trade_id, theirs.trade_id) as trade_id,
    coalesce(ours.side, theirs.side) as side,
    coalesce(ours.state_date, theirs.state_date) as state_date,
    coalesce(theirs.part, ours.part) as part,
    ours.terms_report_id as report_id,
    latest_valuations.report_id as valuation_report_id,
    latest_valuations.report_date as valuation_report_date,
    theirs.report_id as state_report_id,
    theirs.load_id as state_load_id,
    case when (ours.terms_hash is distinct from theirs.terms_hash) then theirs.terms_hash end as other_terms_hash,
    {%- for name in valued %}
    theirs.{{ name }} as their_{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from ours
left join latest_valuations
    on ours.trade_id = latest_valuations.trade_id and ours.side = latest_valuations.side and ours.state_date = latest_valuations.state_date
full join theirs on ours.trade_id = theirs.trade_id and ours.side = theirs.side and ours.state_date = theirs.state_date
where ours.is_expected or theirs.trade_id is not null
