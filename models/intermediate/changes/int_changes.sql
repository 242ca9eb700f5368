{#- Finds how far back the news of each trade reaches, so that no later model needs to read the days before. -#}
{{ config(materialized='incremental', meta={'is_log': true}, pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set valued_terms = [
    'notional_amount_leg1', 'notional_currency_leg1', 'notional_amount_leg2', 'notional_currency_leg2', 'asset_class', 'direction_1', 'option_type',
] %}

with arrivals as (
    select * from {{ ref('int_arrivals') }} as arrivals
    where {{ is_new('arrivals') }}
    union all
    select load_sequence, trade_id, true, null, null from {{ ref('int_implied_changes') }} as implied
    where {{ is_new('implied') }}
),

news as materialized (
    select
        trade_id,
        max(load_sequence) as load_sequence,
        bool_or(changes_lifecycle) as changes_lifecycle,
        min(case when changes_lifecycle then sent_date end) as action_date,
        min(sent_date) as first_sent,
        min(valued_date) as first_valued
    from arrivals
    -- When this model starts again, so do all that read it, and they need no list.
    where {{ last_load_taken() }} > 0
    group by trade_id
),

sides as (
    select
        news.trade_id,
        min(actions.sort_date) as first_date,
        -- Reports are judged in their order. Only these change the past: a resend, a revival, an error or another party.
        count(case when actions.action_type = 'NEWT' then 1 end) = 1
        and min(coalesce(actions.counterparty_2, '')) = max(coalesce(actions.counterparty_2, ''))
        and bool_and(
            actions.action_type in ('MODI', 'CORR') or actions.action_type = case when actions.sort_date < news.action_date then 'NEWT' else 'TERM' end
        ) as is_only_amended,
        min(case when actions.sort_date >= news.action_date then least({{ tokyo_date('actions.event_at') }}, actions.early_termination_date) end)
            as first_event_date,
        -- A valuation is judged against these terms of its day, which a back-dated report may change.
        count(distinct case when {{ carries_terms() }} then {{ row_hash(valued_terms) }} end) > 1 as is_resized,
        bool_and(actions.sort_date >= news.action_date and actions.action_type not in ('EROR', 'REVI')) as is_new_and_never_undone
    from news
    inner join {{ ref('int_reports') }} as actions on news.trade_id = actions.reported_id and actions.report_kind = 'ACTION'
    where news.changes_lifecycle
    group by news.trade_id, actions.reporting_party
),

undated as (
    select reported_id, is_portfolio_margin from {{ ref('int_reports') }}
    where report_date is null
),

-- These may have a history before their first action, or a report that no day can place.
unbounded as (
    select trade_id from {{ ref('int_implied_changes') }}
    union all
    select reported_id from undated
),

bounds as (
    select
        news.trade_id,
        case
            when news.trade_id in (select unbounded.trade_id from unbounded) then {{ far_past() }}
            when bool_and(sides.is_only_amended) then news.action_date
            else least(news.action_date, min(sides.first_date))
        end as from_date,
        min(case when sides.is_only_amended and sides.is_resized then sides.first_event_date end) as resized_date,
        -- Amendments and new trades leave the days before their events as they were.
        min(case when sides.is_only_amended or sides.is_new_and_never_undone then sides.first_event_date else {{ far_past() }} end) as restated_date
    from news
    left join sides on news.trade_id = sides.trade_id
    where news.changes_lifecycle
    group by news.trade_id, news.action_date
),

reaches as (
    select
        bounds.trade_id,
        min(reports.sort_date) as first_judged,
        least(bounds.resized_date, min(case
            when reports.valuation_amount is not null or reports.report_kind = 'UPDATE' then least(reports.valuation_date, reports.sort_date)
        end)) as first_valued
    from {{ ref('int_reports') }} as reports
    inner join bounds on reports.reported_id = bounds.trade_id and reports.sort_date >= bounds.from_date
    where reports.sort_date >= (select min(earliest.from_date) from bounds as earliest)
    group by bounds.trade_id, bounds.resized_date
),

-- A margin with no time comes after every trade, so any new trade may be its portfolio's first.
portfolios as (
    select min(case when is_portfolio_margin then {{ far_past() }} end) as first_judged from undated
)

select
    news.load_sequence,
    news.trade_id,
    news.changes_lifecycle,
    news.first_sent,
    -- DTCC's rows are not found under their trade's identifier.
    case when news.changes_lifecycle and (reaches.trade_id is null or news.first_sent = {{ far_past() }}) then {{ far_past() }} end as unknown_reach,
    least(unknown_reach, news.first_sent, reaches.first_judged, portfolios.first_judged) as first_judged,
    least(unknown_reach, news.first_valued, reaches.first_valued) as first_valued,
    least(unknown_reach, case when bounds.from_date = {{ far_past() }} then bounds.from_date else bounds.restated_date end) as first_restated
from news
cross join portfolios
left join bounds on news.trade_id = bounds.trade_id
left join reaches on news.trade_id = reaches.trade_id
