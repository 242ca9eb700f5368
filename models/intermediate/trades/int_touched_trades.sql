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

touched as (
    select load_sequence, trade_id from arrivals
    where report_kind = 'ACTION' or (report_kind = 'UPDATE' and is_dtcc)
    union
    select load_sequence, trade_id from {{ ref('int_opening_updates') }} as openings
    where {{ is_new(since, 'openings') }}
    union
    select verdict_load as load_sequence, trade_id from {{ ref('int_keyed_reports') }}
    where verdict_load > {{ since }} and (report_kind = 'ACTION' or (report_kind = 'UPDATE' and (verdict is distinct from 'ACCEPTED')))
    union
    select load_sequence, trade_id from {{ ref('int_state_changes') }} as changes
    where {{ is_new(since, 'changes') }}
    union
    select load_sequence, cast(link_id as string) as trade_id from dtcc_links
    where link_id is not null
    union
    select dtcc_links.load_sequence, dtcc.trade_id from dtcc_links
    inner join {{ ref('int_dtcc_trade_ids') }} as dtcc on dtcc_links.link_id = dtcc.dissemination_id
),

-- How far back each trade's reports go, so that the days before need not be read.
beginnings as (
    select
        reported_id as trade_id,
        min(sort_date) as first_reported,
        min(case when valuation_amount is not null or report_kind = 'UPDATE' then {{ tokyo_date('least(valued_at, reported_at)') }} end) as first_valued
    from {{ ref('int_reports') }}
    where {{ since }} > 0 and reported_id in (select touched.trade_id from touched)
    group by reported_id
),

-- DTCC's rows are not found under their trade's identifier.
feeds as (
    select count(*) > 0 as has_dtcc from {{ ref('stg_loads') }}
    where source_format = 'dtcc' and withdrawn_at is null
)

select
    touched.load_sequence,
    touched.trade_id,
    case when beginnings.trade_id is null or feeds.has_dtcc then date '0001-01-01' else beginnings.first_reported end as first_reported,
    case when beginnings.trade_id is null or feeds.has_dtcc then date '0001-01-01' else beginnings.first_valued end as first_valued
from touched
cross join feeds
left join beginnings on touched.trade_id = beginnings.trade_id
