{#- A NEWT for a side that was reported before, and that the last state since then did not list. -#}
{{ config(post_hook="{{ note_progress() }}") }}

with openings as (
    select report_id, trade_id, side, coalesce(asset_class, '') as part, report_date, sequence_number, source_file
    from {{ ref('int_keyed_reports') }}
    where
        report_kind = 'ACTION' and action_type = 'NEWT' and verdict is distinct from 'REJECTED'
        and side in (select coverage.side from {{ ref('int_state_coverage') }} as coverage where not coverage.is_history)
    union all
    select report_id, trade_id, side, null as part, state_date as report_date, 0 as sequence_number, null as source_file
    from {{ ref('int_state_events') }}
    where action_type = 'NEWT' and first_report_date is not null
),

repeats as (
    select
        *,
        lag(report_date) over (partition by trade_id, side order by {{ reporting_order() }}) as earlier_date
    from openings
    qualify earlier_date < report_date
),

last_states as (
    select repeats.report_id, repeats.trade_id, repeats.side, coverage.state_date
    from repeats
    inner join {{ ref('int_state_coverage') }} as coverage
        on
            repeats.side = coverage.side and repeats.part = coverage.part and not coverage.is_history
            and repeats.earlier_date <= coverage.state_date and repeats.report_date > coverage.state_date
            and repeats.report_date <= coalesce(coverage.next_date, {{ far_future() }})
),

held as (
    select trade_id, side, state_date from {{ ref('int_held_sides') }}
    where trade_id in (select last_states.trade_id from last_states)
)

select last_states.report_id, last_states.trade_id from last_states
left join held on last_states.trade_id = held.trade_id and last_states.side = held.side and last_states.state_date = held.state_date
where held.trade_id is null
