{{ config(materialized='view') }}

with allowed as (
    select
        action_type,
        {{ list_text('array_sort(array_agg(event_type))', ' ') }} as events
    from {{ ref('action_events') }}
    group by action_type
),

venue_list as (
    select count(*) > 0 as is_loaded from {{ ref('stg_mic_codes') }}
)

select
    reports.*,
    allowed.events as allowed_events,
    coalesce(instr(allowed.events, reports.event_type) > 0, false) as is_allowed_event,
    -- Products that take direction 1. It decides only which element a missing direction is put on.
    coalesce(reports.contract_type in ('OPTN', 'SWPT', 'CFDS', 'SPDB') or reports.asset_class = 'CRDT', false) as is_bought_or_sold,
    venue_list.is_loaded and {{ is_venue('reports.platform_identifier') }} and venues.mic is null as is_unlisted_venue,
    {{ is_legacy('reports.execution_timestamp') }} as is_legacy,
    {{ at_latest('reports.reporting_timestamp') }} as reported_by,
    {{ is_cell_error('reports.message_id') }} or {{ is_cell_error('reports.technical_record_id') }} as has_error_for_record_id,
    {%- for flow in margin_flows() %}
    categories.has_{{ flow }},
    {%- endfor %}
    {%- for name, leg, _ in schedules() %}
    {%- set starts %}{{ name }}_effective_date{{ leg }}{% endset %}
    {%- set ends %}{{ name }}_end_date{{ leg }}{% endset %}
    case
        when {{ starts }} is not null and not coalesce(array_contains(bad_columns, '{{ ends }}'), false)
            then len(list_filter(
                {{ places_in(starts) }},
                lambda place: list_extract({{ starts }}, place + 1) <= list_extract({{ starts }}, place)
                or list_extract({{ ends }}, place) < list_extract({{ starts }}, place)
                -- On DTCC's public feed a period may start on the day that the last one ends.
                or list_extract({{ ends }}, place) >= list_extract({{ starts }}, place + 1) + case when is_dtcc then 1 else 0 end
            )) > 0
    end as is_{{ name }}{{ leg }}_out_of_order,
    {%- endfor %}
    -- The amounts are outvoted when the types and currencies agree.
    case when len(other_payment_type) = len(other_payment_currency) then len(other_payment_type) else len(other_payment_amount) end
        as other_payment_count
from {{ ref('int_reports') }} as reports
cross join venue_list
left join allowed on reports.action_type = allowed.action_type
left join {{ ref('margin_categories') }} as categories on reports.collateralisation_category = categories.category
left join {{ ref('stg_mic_codes') }} as venues on reports.platform_identifier = venues.mic
