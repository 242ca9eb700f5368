{#-
The proposals as TERM and NEWT reports, for `daicho export compression`. The new swap copies the reported terms of an
ended swap of its direction, so a group needs every one of its swaps to be outstanding in the reports as the file has it.
-#}
{%- set not_inherited = (
    'prior_uti', 'original_swap_uti', 'clearing_receipt_timestamp', 'original_swap_sdr_identifier', 'other_payment', 'package',
) %}

with ended as (
    select
        swaps.group_id,
        swaps.direction as swap_direction,
        swaps.trade_id as swap_id,
        trades.*,
        trades.notional_amount_leg1 = swaps.notional and trades.notional_schedule_amount_leg1 is null as is_as_reported
    from {{ ref('fct_compression_swaps') }} as swaps
    left join {{ ref('dim_trades') }} as trades on swaps.uti = trades.trade_id and trades.status = 'OUTSTANDING' and not trades.is_dtcc
    where swaps.left_out_reason is null
),

reportable as (
    select
        ended.group_id,
        min(coalesce(ended.central_counterparty, ended.counterparty_1)) as generator,
        -- JSCC compresses at 16:00 Tokyo time, unless a swap was reported later than that.
        greatest(max(cast(ended.as_of_date as timestamp) + interval 7 hour), max(reports.reported_at + interval 1 second)) as compressed_at
    from ended
    left join {{ ref('int_reports') }} as reports on ended.report_id = reports.report_id
    group by ended.group_id
    having bool_and(coalesce(ended.is_as_reported, false))
),

events as (
    select
        *,
        generator || 'COMP' || replace(cast({{ tokyo_date('compressed_at') }} as string), '-', '') as event_prefix,
        upper(substr(md5({{ list_text('array_sort(array_agg(group_id) over (partition by generator))') }}), 1, 16)) as run_id
    from reportable
),

reports as (
    select
        ended.*,
        'TERM' as action_type,
        cast(null as decimal(30, 5)) as new_notional
    from ended
    union all
    select
        ended.*,
        'NEWT' as action_type,
        created.notional as new_notional
    from ended
    inner join {{ ref('fct_compression_proposals') }} as created
        on ended.group_id = created.group_id and ended.swap_direction = created.direction and created.action = 'CREATE'
    qualify rank() over (partition by ended.group_id order by ended.swap_id) = 1
)

select
    reports.group_id,
    events.event_prefix || events.group_id as group_event_identifier,
    reports.action_type,
    'COMP' as event_type,
    min(events.event_prefix) over (partition by events.generator) || events.run_id as event_identifier,
    case when reports.action_type = 'TERM' then reports.trade_id else events.event_prefix || 'N' || events.group_id end as uti,
    reports.counterparty_1,
    reports.counterparty_2,
    reports.entity_responsible_for_reporting,
    reports.entity_responsible_for_reporting as submitter_identifier,
    events.compressed_at as event_timestamp,
    events.compressed_at as reporting_timestamp,
    case when reports.action_type = 'TERM' then {{ utc_date('events.compressed_at') }} end as early_termination_date,
    {%- for name in element_names(['terms']) if not name.startswith(not_inherited) %}
    {%- if name.startswith('notional_amount') %}
    case when reports.{{ name }} is not null then reports.new_notional end
    {%- elif name == 'execution_timestamp' %}
    case when reports.action_type = 'NEWT' then events.compressed_at end
    {%- else %}
    case when reports.action_type = 'NEWT' then reports.{{ name }} end
    {%- endif %} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from reports
inner join events on reports.group_id = events.group_id
