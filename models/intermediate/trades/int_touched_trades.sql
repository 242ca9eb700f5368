{#- Finds how far back the news of each trade reaches, so that the days before need not be read. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}

with touches as (
    select * from {{ ref('int_touches') }} as touches
    where {{ is_new(since, 'touches') }}
),

-- A first build has no days to spare.
news as (
    select trade_id, min(sort_date) as news_date from touches
    where {{ since }} > 0
    group by trade_id
),

sides as (
    select
        news.trade_id,
        min(actions.sort_date) as first_date,
        -- Reports are judged in their order. Only these ways undo the past: a resend, a revival, an error or another party.
        count(case when actions.action_type = 'NEWT' then 1 end) = 1
        and min(coalesce(actions.counterparty_2, '')) = max(coalesce(actions.counterparty_2, ''))
        and bool_and(
            actions.action_type in ('MODI', 'CORR') or actions.action_type = case when actions.sort_date < news.news_date then 'NEWT' else 'TERM' end
        ) as is_only_amended,
        -- A jump in value is measured against the notional of its day, which a back-dated report may change.
        case
            when count(distinct case when {{ carries_terms() }} then {{ row_hash(['notional_amount_leg1', 'notional_currency_leg1']) }} end) > 1
                then min(case when actions.sort_date >= news.news_date then least({{ tokyo_date('actions.event_at') }}, actions.early_termination_date) end)
        end as resized_date
    from news
    inner join {{ ref('int_full_reports') }} as actions on news.trade_id = actions.reported_id and actions.report_kind = 'ACTION'
    group by news.trade_id, actions.reporting_party
),

-- These may have a history before their first action, or a report that no day can place.
unbounded as (
    select trade_id from {{ ref('int_opening_updates') }}
    union all
    select trade_id from {{ ref('int_state_events') }}
    union all
    select reported_id from {{ ref('int_reports') }}
    where report_date is null
),

bounds as (
    select
        news.trade_id,
        case
            when news.trade_id in (select unbounded.trade_id from unbounded) then {{ far_past() }}
            when bool_and(sides.is_only_amended) then news.news_date
            else least(news.news_date, min(sides.first_date))
        end as from_date,
        min(case when sides.is_only_amended then sides.resized_date end) as resized_date
    from news
    left join sides on news.trade_id = sides.trade_id
    group by news.trade_id, news.news_date
),

reaches as (
    select
        bounds.trade_id,
        min(reports.sort_date) as first_reported,
        least(bounds.resized_date, min(case
            when reports.valuation_amount is not null or reports.report_kind = 'UPDATE' then {{ tokyo_date('least(reports.valued_at, reports.reported_at)') }}
        end)) as first_valued
    from {{ ref('int_reports') }} as reports
    inner join bounds on reports.reported_id = bounds.trade_id and reports.sort_date >= bounds.from_date
    where reports.sort_date >= (select min(earliest.from_date) from bounds as earliest)
    group by bounds.trade_id, bounds.resized_date
),

-- DTCC's rows are not found under their trade's identifier.
feeds as (
    select count(*) > 0 as has_dtcc from {{ ref('stg_loads') }}
    where source_format = 'dtcc' and withdrawn_at is null
)

select
    touched.load_sequence,
    touched.trade_id,
    case when reaches.trade_id is null or feeds.has_dtcc then {{ far_past() }} else reaches.first_reported end as first_reported,
    case when reaches.trade_id is null or feeds.has_dtcc then {{ far_past() }} else reaches.first_valued end as first_valued
from (select distinct load_sequence, trade_id from touches) as touched
cross join feeds
left join reaches on touched.trade_id = reaches.trade_id
