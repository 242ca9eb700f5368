{{ config(materialized='incremental', tags=['needs_states'], pre_hook="{{ make_room(is_state_changed('kept')) }}", post_hook="{{ note_progress() }}") }}
{%- set named = ['counterparty_2', 'initial_margin_portfolio_code', 'variation_margin_portfolio_code'] %}
{%- set compared = ['collateralisation_category'] + element_names(['margin']) %}

with days as (
    select side, state_date, is_complete from {{ ref('int_state_coverage') }}
    where not is_history and part = 'MARGIN'
),

held as not materialized (
    select
        report_id, load_id, load_sequence, side, state_date,
        case when not is_portfolio_margin then trade_id end as trade_id,
        case when is_portfolio_margin then {{ portfolio_key('', 'side') }} else trade_id end as margin_key,
        is_portfolio_margin, {{ (named + compared) | join(', ') }}
    from {{ ref('int_state_rows') }}
    where is_margin and not is_history
),

theirs as (
    select * from held
    where {{ is_state_changed('held') }}
    qualify row_number() over (partition by side, margin_key, state_date order by load_sequence desc, report_id desc) = 1
),

-- A trade's own margin is open while the trade is, and a portfolio's while any of its trades is.
open_spans as (
    select side, trade_id, unnest(list_value(portfolio_id, trade_id)) as margin_key, from_date, least(to_date, expires_on) as to_date
    from {{ ref('int_known_spans') }}
),

open_days as not materialized (
    select
        open_spans.side, open_spans.margin_key, days.state_date,
        case when open_spans.margin_key = open_spans.trade_id then open_spans.trade_id end as trade_id
    from open_spans
    inner join days on open_spans.side = days.side and open_spans.from_date <= days.state_date and open_spans.to_date > days.state_date
    where days.is_complete and open_spans.margin_key is not null
),

wanted as materialized (
    select side, margin_key, state_date from open_days
    where {{ is_state_changed('open_days') }}
    union
    select side, margin_key, state_date from theirs
),

reported as not materialized (
    select *, coalesce(portfolio_id, trade_id) as margin_key from {{ ref('int_accepted_margins') }}
),

latest as materialized (
    {{ latest_by_state('wanted', 'reported', 'margin_key', 'event_at, sequence_number, state_load, source_file') }}
),

-- An error takes a trade's margin away from the day that it is sent, since an earlier state cannot show it.
errors as (
    select side, trade_id, report_date as from_date, lead(report_date, 1, {{ far_future() }}) over (partition by trade_id, side order by step) as to_date
    from {{ ref('int_action_judgements') }}
    where
        disposition = 'ACCEPTED' and is_known
        and trade_id in (select errored.trade_id from {{ ref('int_action_judgements') }} as errored where errored.status_after = 'ERRORED')
    qualify status_after = 'ERRORED'
),

ours as (
    select margins.*, latest.side, latest.margin_key, latest.state_date as day_of_state
    from latest
    inner join {{ ref('int_reports') }} as margins on latest.report_id = margins.report_id
    left join errors
        on latest.side = errors.side and latest.margin_key = errors.trade_id and latest.state_date >= errors.from_date and latest.state_date < errors.to_date
    where errors.trade_id is null and {{ is_since('margins.sort_date', 'latest', 'report_date') }}
),

aligned as (
    select
        coalesce(ours.day_of_state, theirs.state_date) as state_date,
        coalesce(ours.side, theirs.side) as counterparty_1,
        coalesce(ours.is_portfolio_margin, theirs.is_portfolio_margin) as is_portfolio_margin,
        coalesce(ours.margin_key, theirs.margin_key) as margin_key,
        {%- for name in named %}
        coalesce(ours.{{ name }}, theirs.{{ name }}) as {{ name }},
        {%- endfor %}
        {%- for name in compared %}
        ours.{{ name }} as our_{{ name }},
        theirs.{{ name }} as their_{{ name }},
        {%- endfor %}
        ours.report_id,
        theirs.report_id as state_report_id,
        theirs.load_id
    from ours
    full join theirs on ours.side = theirs.side and ours.margin_key = theirs.margin_key and ours.day_of_state = theirs.state_date
)

select
    aligned.state_date,
    aligned.counterparty_1,
    aligned.counterparty_2,
    case when aligned.is_portfolio_margin then aligned.margin_key end as portfolio_id,
    aligned.initial_margin_portfolio_code,
    aligned.variation_margin_portfolio_code,
    case when not aligned.is_portfolio_margin then aligned.margin_key end as trade_id,
    aligned.report_id,
    aligned.state_report_id,
    list_filter(
        {{ copy_differences(compared) }},
        lambda field: aligned.report_id is not null and coalesce(array_contains(split(loads.column_names, ' '), field.column_name), false)
    ) as fields,
    {{ state_status('aligned.report_id', 'aligned.state_report_id', 'len(fields) > 0') }} as status
from aligned
cross join {{ ref('int_options') }} as options
left join {{ ref('stg_loads') }} as loads on aligned.load_id = loads.load_id and loads.withdrawn_at is null
