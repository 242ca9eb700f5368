{#- A side that a state does not list has gone only if that state would have listed it. -#}
{{ config(post_hook="{{ note_progress() }}") }}

with files as (
    select
        loads.load_id,
        loads.state_date,
        loads.rows_read = 0 as is_empty,
        array_contains(split(loads.column_names, ' '), 'asset_class') as names_classes,
        loads.source_format like 'auth.109%' or (not names_classes and instr(loads.column_names, 'margin_posted') > 0) as is_of_margins
    from {{ ref('stg_loads') }} as loads
    cross join {{ ref('int_options') }} as options
    where loads.kind = 'states' and loads.withdrawn_at is null
        and (options.known_at is null or not loads.rows_read = 0 or {{ last_second_of('loads.state_date') }} <= options.known_at)
),

contents as (
    select distinct load_id, side, state_date, state_part as part from {{ ref('int_state_rows') }}
),

listed as (
    select distinct side, state_date from contents
),

shared_files as (
    select load_id from contents
    group by load_id
    having count(distinct side) > 1
),

parties as (
    select
        side,
        min(state_date) as first_date,
        min(case when load_id in (select shared_files.load_id from shared_files) then state_date end) as shared_from
    from contents
    group by side
),

-- A party that has files to itself is covered by those alone. The others share one feed, as at a supervisor.
deliveries as (
    select
        case when contents.state_date >= parties.shared_from then '' else contents.side end as feed,
        contents.state_date,
        contents.part,
        not files.names_classes as is_whole,
        gaps.load_id is null as is_complete
    from contents
    inner join parties on contents.side = parties.side
    inner join files on contents.load_id = files.load_id
    left join {{ ref('int_state_gaps') }} as gaps on contents.load_id = gaps.load_id and contents.state_date = gaps.state_date
    union
    select null as feed, state_date, case when is_of_margins then 'MARGIN' else '' end as part, true as is_whole, true as is_complete from files
    where is_empty
),

parts as (
    select code as part from {{ ref('code_lists') }}
    where code_list = 'asset_class'
    union all
    select unnest(list_value('', 'MARGIN')) as part
),

-- Any state of trades covers those whose class is unknown. One that is empty or names no classes covers them all.
covered as (
    select parties.side, parts.part, deliveries.state_date, bool_and(deliveries.is_complete) as is_complete
    from deliveries
    inner join parties
        on
            deliveries.state_date >= parties.first_date
            and coalesce(deliveries.feed = case when deliveries.state_date >= parties.shared_from then '' else parties.side end, true)
    inner join parts
        on deliveries.part = parts.part or ('MARGIN' not in (deliveries.part, parts.part) and (deliveries.is_whole or parts.part = ''))
    group by parties.side, parts.part, deliveries.state_date
),

sequenced as (
    select
        *,
        lag(state_date) over (partition by side, part order by state_date) as previous_date,
        lead(state_date) over (partition by side, part order by state_date) as next_date,
        min(case when is_complete then state_date end) over (
            partition by side, part order by state_date rows between 1 following and unbounded following
        ) as next_complete_date
    from covered
)

select
    covered.side,
    covered.part,
    covered.state_date,
    coalesce(covered.state_date < first_reports.first_report_date, true) as is_history,
    listed.side is not null as lists_party,
    covered.previous_date,
    covered.next_date,
    covered.is_complete,
    covered.next_complete_date,
    -- It is the latest word until the next state, or until the party's own reports take over.
    coalesce(least(covered.next_date, case when is_history then first_reports.first_report_date end), {{ far_future() }}) as to_date
from sequenced as covered
left join listed on covered.side = listed.side and covered.state_date = listed.state_date
left join {{ ref('int_first_reports') }} as first_reports on covered.side = first_reports.side
