{#- A valuation or margin alone changes no lifecycle, unless it opens the trade, ceases to on a verdict, or is a link in a DTCC chain. -#}
{{ config(materialized='view') }}

-- A DTCC row can be the missing link of a chain, which then leaves the identifiers that it used to end at.
with dtcc_links as not materialized (
    select
        arrivals.load_sequence,
        unnest(list_value(messages.dissemination_id, messages.original_dissemination_id)) as link_id
    from {{ ref('int_reports') }} as messages
    inner join {{ ref('int_reports') }} as arrivals on messages.dissemination_id = arrivals.dissemination_id
)

select load_sequence, trade_id, sort_date from {{ ref('int_keyed_reports') }}
where report_kind = 'ACTION' or (report_kind = 'UPDATE' and is_dtcc)
union all
select load_sequence, trade_id, {{ far_past() }} from {{ ref('int_opening_updates') }}
union all
select verdict_load, trade_id, sort_date from {{ ref('int_keyed_reports') }}
where verdict_load is not null and (report_kind = 'ACTION' or (report_kind = 'UPDATE' and (verdict is distinct from 'ACCEPTED')))
union all
select load_sequence, trade_id, {{ far_past() }} from {{ ref('int_state_changes') }}
union all
select load_sequence, cast(link_id as string), {{ far_past() }} from dtcc_links
where link_id is not null
union all
select dtcc_links.load_sequence, dtcc.trade_id, {{ far_past() }} from dtcc_links
inner join {{ ref('int_dtcc_trade_ids') }} as dtcc on dtcc_links.link_id = dtcc.dissemination_id
