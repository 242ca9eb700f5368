{{ config(post_hook="{{ note_progress() }}") }}

with openings as (
    select trade_id, side, sequence_number from {{ ref('int_keyed_reports') }}
    where report_kind = 'ACTION' and coalesce(verdict = 'ACCEPTED', action_type = 'NEWT')
    union all
    select trade_id, side, 0 as sequence_number from {{ ref('int_state_events') }}
),

first_openings as (
    select trade_id, side, min(sequence_number) as sequence_number from openings
    group by trade_id, side
),

-- Only these loads can hold an update that opens a trade, so those before them go unread.
loads as (
    select loads.load_sequence from {{ ref('stg_loads') }} as loads
    cross join {{ ref('int_options') }} as options
    where options.may_start_mid_life or loads.source_format = 'dtcc' or exists (select 1 from {{ ref('int_verdicts') }})
),

-- Where a trade cannot start mid-life, only an update that comes before its opening can open it.
early as (
    select reports.report_id from {{ ref('int_reports') }} as reports
    cross join {{ ref('int_options') }} as options
    left join first_openings on reports.reported_id = first_openings.trade_id and reports.reporting_party = first_openings.side
    where
        reports.report_kind = 'UPDATE' and reports.load_sequence >= (select coalesce(min(loads.load_sequence), 2147483647) from loads)
        and (options.may_start_mid_life or reports.is_dtcc or coalesce(reports.sequence_number < first_openings.sequence_number, true))
),

updates as not materialized (
    select * from {{ ref('int_keyed_reports') }}
    where report_id in (select early.report_id from early)
)

select updates.report_id, updates.verdict, updates.trade_id
from updates
where
    -- A repository that accepts a valuation holds the trade, though its NEWT is not loaded.
    coalesce(
        updates.verdict = 'ACCEPTED',
        updates.may_start_mid_life and not (updates.is_strict and (updates.has_odd_identifier or updates.{{ has_report_error() }}))
    )
qualify row_number() over (partition by updates.trade_id, updates.side order by {{ reporting_order('updates.') }}) = 1
