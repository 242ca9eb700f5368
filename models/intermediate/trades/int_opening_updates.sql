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

-- No row, and so no reading of the updates, where none can open a trade.
possible as (
    select 1 as is_possible from {{ ref('int_options') }}
    where may_start_mid_life or exists (select 1 from {{ ref('int_verdicts') }}) or exists (select 1 from {{ ref('int_reports') }} as feed where feed.is_dtcc)
),

updates as not materialized (
    select reports.* from {{ ref('int_keyed_reports') }} as reports
    cross join possible
    where reports.report_kind = 'UPDATE' and (reports.may_start_mid_life or reports.verdict = 'ACCEPTED')
)

select updates.report_id, greatest(updates.load_sequence, updates.verdict_load) as load_sequence, updates.trade_id
from updates
left join first_openings on updates.trade_id = first_openings.trade_id and updates.side = first_openings.side
where
    case
        when updates.verdict is null then not (updates.is_strict and (updates.has_odd_identifier or updates.{{ has_report_error() }}))
        -- A repository that accepts a valuation holds the trade, though its NEWT is not loaded.
        when updates.verdict = 'ACCEPTED' then updates.may_start_mid_life or coalesce(updates.sequence_number < first_openings.sequence_number, true)
    end
qualify row_number() over (partition by updates.trade_id, updates.side order by {{ reporting_order('updates.') }}) = 1
