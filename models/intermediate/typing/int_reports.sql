{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{#- A firm's files leave half of the elements empty, and those are neither read nor checked. #}
{%- set empty = empty_elements() %}
{%- set filled = elements() | rejectattr('column', 'in', empty) | list %}

with reports as {{ materialized_if_few() }} (
    select
        report_id, load_id, load_sequence, source_file, source_row, is_dtcc, state_date, message_id, technical_record_id,
        extra_columns, unexpected_paths, missing_paths, proprietary_id, dissemination_id, original_dissemination_id, unchained_id,
        product_name, underlier_name, is_notional_capped, is_notional_withheld,
        {%- for name in element_names() %}
        {{ 'cast(null as string) as ' if name in empty }}{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('stg_reports') }} as staged
    where {{ is_new_in_raw('staged') }}
),

bad_identifiers as (
    select * from {{ ref('int_bad_identifiers') }}
),

bad_payment_parties as (
    select array_agg(distinct identifier) as bad_parties from bad_identifiers
    where standard = 'lei'
),

checked as (
    select
        {%- for element in filled %}
        {%- set name = element.column %}
        case when {{ name }} is not null then
        {%- if element.repeats %}
            len(list_filter(split({{ name }}, ';'), lambda item: item <> '' and not {{ is_valid_item(element) }})) = 0
        {%- elif name == 'counterparty_2' %}
            {{ has_format(element, name) }} and ({{ has_check_digits(element) }} or coalesce(lower(counterparty_2_identifier_type) = 'false', false))
        {%- elif element.check_digits %}
            ({{ has_format(element, name) }} and {{ has_check_digits(element) | trim }})
            {%- if element.format == 'uti' %}
            or ({{ is_legacy_identifier(name, 'try_cast(execution_timestamp as timestamp)') }} and not {{ is_cell_error(name) }})
            {%- endif %}
        {%- else %}
            {{ is_usable(element, name) }}
        {%- endif %}
        end as {{ name }}_ok,
        {%- endfor %}
        reports.*,
        bad_payment_parties.bad_parties
    from reports
    cross join bad_payment_parties
),

typed as (
    select
        report_id, load_id, load_sequence, source_file, source_row, is_dtcc, state_date, message_id, technical_record_id,
        extra_columns, unexpected_paths, missing_paths, dissemination_id, original_dissemination_id,
        product_name, underlier_name, is_notional_capped, is_notional_withheld,
        {{ row_hash(element_names() + [
            'proprietary_id', 'dissemination_id', 'original_dissemination_id', 'unchained_id', 'unexpected_paths', 'missing_paths',
        ]) }} as content_hash,
        -- Keys are the text as reported, so that a malformed identifier hides no trade. But #N/A would make one trade of many.
        case when not {{ is_cell_error('coalesce(uti, proprietary_id)') }} then coalesce(uti, proprietary_id) end as reported_id,
        counterparty_1 as reporting_party,
        {%- for element in elements() %}
        {%- if element.column in empty %}
        cast(null as {{ element.sql_type }}{{ '[]' if element.repeats }})
        {%- elif element.repeats %}
        case when {{ element.column }} is not null
            then list_transform(split({{ element.column }}, ';'), lambda item: {{ typed_value(element, 'item') }}) end
        {%- else %}
        {{ typed_value(element) }}
        {%- endif %} as {{ element.column }},
        {%- endfor %}
        case
            when not (
                true
                {%- for element in filled %}
                and {{ element.column }}_ok
                {%- endfor %}
            )
                then list_filter(
                    list_value(
                        {%- for name in filled | map(attribute='column') %}
                        case when not {{ name }}_ok then struct_pack(column_name := '{{ name }}', reported_value := {{ name }}) end{{ ',' if not loop.last }}
                        {%- endfor %}
                    ),
                    lambda item: item is not null
                )
        end as bad_values
    from checked
),

-- DTCC gives no reporting time, but a row cannot have been published before the events numbered ahead of it.
dtcc_times as (
    select
        report_id as dtcc_report_id,
        max(try_cast(event_timestamp as timestamp)) over (partition by load_id order by dissemination_id)
            as published_after
    from reports
    where is_dtcc
),

timed as (
    -- The hint spares Spark shuffling every report.
    select /*+ broadcast(dtcc_times) */
        typed.*,
        list_transform(bad_values, lambda item: item.column_name) as bad_columns,
        -- A repository sends a state for each asset class, and one for margins.
        case when state_date is not null then case when action_type = 'MARU' then 'MARGIN' else coalesce(asset_class, '') end end as state_part,
        case when state_date is not null or {{ carries_terms() }} then {{ row_hash(['counterparty_2'] + element_names(['terms'])) }} end
            as terms_hash,
        coalesce(
            {{ last_second_of('state_date') }}, reporting_timestamp, dtcc_times.published_after, event_timestamp, valuation_timestamp, execution_timestamp
        ) as reported_at,
        case
            when action_type = 'VALU' then coalesce(valuation_timestamp, event_timestamp)
            when {{ has_no_clock('event_timestamp') }} and {{ utc_date('event_timestamp') }} = {{ utc_date('execution_timestamp') }} and not is_dtcc
                then execution_timestamp
            when action_type = 'NEWT' then coalesce(event_timestamp, execution_timestamp)
            else event_timestamp
        end as stated_event_at,
        -- Booking a trade late does not put off its deadline.
        {{ tokyo_date("least(stated_event_at, case when action_type = 'NEWT' and event_type = 'TRAD' then execution_timestamp end)") }} as due_from,
        coalesce(
            action_type = 'MARU'
            and coalesce(collateral_portfolio_indicator, true)
            and (reported_id is null or {{ is_in_portfolio() }}),
            false
        ) as is_portfolio_margin
    from typed
    left join dtcc_times on typed.report_id = dtcc_times.dtcc_report_id
)

select
    timed.*,
    -- An event cannot follow its own report, and a report with no time at all still counts.
    coalesce(
        least(coalesce(timed.stated_event_at, timed.reported_at), {{ at_latest('timed.reported_at') }}), timestamp '1970-01-01 00:00:00'
    ) as event_at,
    coalesce(timed.valuation_timestamp, event_at) as valued_at,
    {{ tokyo_date('valued_at') }} as valuation_date,
    {{ tokyo_date('timed.reported_at') }} as report_date,
    coalesce(report_date, {{ far_past() }}) as sort_date,
    coalesce(array_contains(timed.bad_columns, 'uti'), false) or (timed.uti is null and timed.reported_id is not null) as has_odd_identifier,
    case
        when timed.state_date is not null then 'STATE'
        when timed.is_portfolio_margin or timed.action_type is null then 'NO_TRADE'
        when (timed.reported_id is null and timed.dissemination_id is null) or (timed.reporting_party is null and not timed.is_dtcc) then 'NO_TRADE'
        when timed.action_type in ('VALU', 'MARU') then 'UPDATE'
        else 'ACTION'
    end as report_kind,
    coalesce(timed.dissemination_id, {{ epoch_seconds('timed.reported_at') }}, 999999999999) as reported_number,
    -- Within one second, trade actions come before valuations and margins.
    coalesce(timed.dissemination_id, 2 * reported_number + case when timed.action_type in ('VALU', 'MARU') then 1 else 0 end) as sequence_number,
    case
        when timed.is_dtcc or timed.state_date is not null then null
        when timed.event_type = 'UPDT' and {{ is_legacy('timed.execution_timestamp') }} then regime.upgrade_deadline
        when timed.due_from < regime.regime_start and {{ tokyo_date('timed.reported_at') }} >= regime.regime_start then regime.first_deadline
        else dates.reporting_deadline
    end as deadline_date
from timed
cross join {{ ref('regime_dates') }} as regime
left join {{ ref('int_dates') }} as dates on timed.due_from = dates.calendar_date
