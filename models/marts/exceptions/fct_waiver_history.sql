{#- Only DuckDB reads the withdrawn files. -#}
{{ config(tags=['duckdb_only', 'every_build']) }}

with landed as (
    {{ withdrawn_rows('waivers') }}
),

withdrawn as (
    select
        {{ waiver_columns('landed') }},
        landed._source_file as source_file,
        landed._source_row as source_row,
        loads.load_id,
        loads.loaded_at,
        loads.withdrawn_at
    from landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and landed.withdrawn_at = loads.withdrawn_at
    where landed._unreadable_reason is null and {{ was_at_hand() }}
),

uses as (
    select waivers.waiver_id, count(*) as waived_count
    from {{ ref('int_exception_waivers') }} as waivers
    inner join {{ ref('int_exceptions') }} as exceptions on waivers.exception_id = exceptions.exception_id
    where waivers.is_in_force and exceptions.resolved_date is null
    group by waivers.waiver_id
),

history as (
    select
        waivers.*,
        case
            when not waivers.is_approved then 'NOT_APPROVED'
            when not waivers.is_current then 'REPLACED'
            when waivers.expires_on < as_of.as_of_date then 'EXPIRED'
            else 'IN_FORCE'
        end as status,
        uses.waived_count
    from {{ ref('int_waivers') }} as waivers
    cross join {{ ref('int_as_of') }} as as_of
    left join uses on waivers.waiver_id = uses.waiver_id
    union all by name
    select *, 'WITHDRAWN' as status from withdrawn
)

select
    status, reason, owner, approved_by, expires_on,
    rule_id, check_id, metric_id, column_name, counterparty_1, counterparty_2, trade_id, exception_id, note,
    coalesce(waived_count, 0) as waived_count,
    loaded_at, replaced_at, withdrawn_at, load_id, source_file, source_row
from history
