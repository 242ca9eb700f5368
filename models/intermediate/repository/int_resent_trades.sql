{#- A NEWT for a side that was reported before, and that the last state since then did not list. -#}
{{ config(post_hook="{{ note_progress() }}") }}

with reconciled as (
    select side from {{ ref('int_state_coverage') }}
    where not is_history
),

newts as (
    select
        report_id,
        trade_id,
        side,
        coalesce(asset_class, '') as part,
        report_date,
        lag(report_date) over (partition by trade_id, side order by {{ reporting_order() }}) as last_newt_date
    from {{ ref('int_keyed_reports') }}
    where report_kind = 'ACTION' and action_type = 'NEWT' and verdict is distinct from 'REJECTED' and side in (select reconciled.side from reconciled)
),

earlier as materialized (
    select reports.report_id, newts.trade_id, newts.side, reports.report_date from {{ ref('int_reports') }} as reports
    inner join newts on reports.reported_id = newts.trade_id and reports.reporting_party = newts.side and reports.report_date < newts.report_date
    where reports.report_kind in ('ACTION', 'UPDATE') and newts.last_newt_date is null
),

-- A state opens a side without a NEWT, and so does any report that the repository accepted.
accepted as (
    select trade_id, side, report_date from earlier
    where report_id in (
        select verdicts.report_id from {{ ref('int_verdicts') }} as verdicts
        where verdicts.verdict = 'ACCEPTED' and verdicts.report_id in (select earlier.report_id from earlier)
    )
    union all
    select trade_id, side, state_date from {{ ref('int_state_events') }}
),

openings as (
    select trade_id, side, min(report_date) as opened_date from accepted
    where side in (select reconciled.side from reconciled)
    group by trade_id, side
),

repeats as (
    select newts.*, coalesce(newts.last_newt_date, openings.opened_date) as earlier_date
    from newts
    left join openings on newts.trade_id = openings.trade_id and newts.side = openings.side
    where coalesce(newts.last_newt_date, openings.opened_date) < newts.report_date
),

last_states as (
    select repeats.report_id, repeats.trade_id, repeats.side, repeats.report_date, coverage.state_date
    from repeats
    inner join {{ ref('int_state_coverage') }} as coverage
        on
            repeats.side = coverage.side and repeats.part = coverage.part and not coverage.is_history and coverage.is_complete
            and repeats.earlier_date <= coverage.state_date and repeats.report_date > coverage.state_date
            and repeats.report_date <= coalesce(coverage.next_complete_date, {{ far_future() }})
),

held as (
    select trade_id, side, state_date from {{ ref('int_state_rows') }}
    where is_held and trade_id in (select last_states.trade_id from last_states)
)

select last_states.report_id, last_states.trade_id from last_states
left join held on last_states.trade_id = held.trade_id and last_states.side = held.side and last_states.state_date <= held.state_date
    and last_states.report_date > held.state_date
where held.trade_id is null
