{#- A valuation or margin alone changes no lifecycle, unless it opens the trade, ceases to on a verdict, or is a link in a DTCC chain. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}

with arrivals as not materialized (
    select * from {{ ref('int_keyed_reports') }} as reports
    where {{ is_new(since, 'reports') }}
),

-- A DTCC row can be the missing link of a chain, which then leaves the identifiers that it used to end at.
dtcc_links as (
    select
        arrivals.load_sequence,
        unnest(list_value(messages.dissemination_id, messages.original_dissemination_id)) as link_id
    from {{ ref('int_reports') }} as messages
    inner join arrivals on messages.dissemination_id = arrivals.dissemination_id
),

touches as (
    select load_sequence, trade_id, sort_date from arrivals
    where report_kind = 'ACTION' or (report_kind = 'UPDATE' and is_dtcc)
    union all
    select load_sequence, trade_id, {{ far_past() }} from {{ ref('int_opening_updates') }} as openings
    where {{ is_new(since, 'openings') }}
    union all
    select verdict_load as load_sequence, trade_id, sort_date from {{ ref('int_keyed_reports') }}
    where verdict_load > {{ since }} and (report_kind = 'ACTION' or (report_kind = 'UPDATE' and (verdict is distinct from 'ACCEPTED')))
    union all
    select load_sequence, trade_id, {{ far_past() }} from {{ ref('int_state_changes') }} as changes
    where {{ is_new(since, 'changes') }}
    union all
    select load_sequence, cast(link_id as string) as trade_id, {{ far_past() }} from dtcc_links
    where link_id is not null
    union all
    select dtcc_links.load_sequence, dtcc.trade_id, {{ far_past() }} from dtcc_links
    inner join {{ ref('int_dtcc_trade_ids') }} as dtcc on dtcc_links.link_id = dtcc.dissemination_id
),

-- The rest finds how far back the news reaches, so that the days before need not be read.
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
