{{ config(tags=['needs_states']) }}
{%- set compared = ['collateralisation_category'] + element_names(['margin']) %}

with days as (
    select side, state_date, is_complete from {{ ref('int_state_coverage') }}
    where not is_history and part = 'MARGIN'
),

theirs as (
    select
        *,
        case when is_portfolio_margin then {{ portfolio_key('', 'side') }} else trade_id end as margin_key
    from {{ ref('int_state_rows') }}
    where is_margin and not is_history
    qualify row_number() over (partition by side, margin_key, state_date order by load_sequence desc, report_id desc) = 1
),

reported as (
    select
        side,
        coalesce(portfolio_id, trade_id) as margin_key,
        report_date,
        max(struct_pack(event_at, sequence_number, state_load, source_file, report_id)) as margin
    from {{ ref('int_reported_margins') }}
    where side in (select days.side from days)
    group by all
),

latest as (
    select
        side,
        margin_key,
        report_date as from_date,
        lead(report_date, 1, {{ far_future() }}) over (partition by side, margin_key order by report_date) as to_date,
        max(margin) over (partition by side, margin_key order by report_date rows unbounded preceding) as margin
    from reported
),

open_spans as (
    select side, unnest(list_value(portfolio_id, trade_id)) as margin_key, from_date, least(to_date, expires_on) as to_date
    from {{ ref('int_known_spans') }}
),

open_days as (
    select distinct open_spans.side, open_spans.margin_key, days.state_date
    from open_spans
    inner join days on open_spans.side = days.side and open_spans.from_date <= days.state_date and open_spans.to_date > days.state_date
    where open_spans.margin_key in (select reported.margin_key from reported)
),

ours as (
    select margins.*, latest.side, latest.margin_key, days.state_date as day_of_state, open_days.side is not null and days.is_complete as is_expected
    from latest
    inner join days on latest.side = days.side and latest.from_date <= days.state_date and latest.to_date > days.state_date
    inner join {{ ref('int_reports') }} as margins on latest.margin.report_id = margins.report_id
    left join open_days on latest.side = open_days.side and latest.margin_key = open_days.margin_key and days.state_date = open_days.state_date
),

aligned as (
    select
        coalesce(ours.day_of_state, theirs.state_date) as state_date,
        coalesce(ours.side, theirs.side) as counterparty_1,
        coalesce(ours.is_portfolio_margin, theirs.is_portfolio_margin) as is_portfolio_margin,
        coalesce(ours.margin_key, theirs.margin_key) as margin_key,
        {%- for name in ['counterparty_2', 'initial_margin_portfolio_code', 'variation_margin_portfolio_code'] %}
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
    where ours.is_expected or theirs.side is not null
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
