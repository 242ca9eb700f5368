{{ config(materialized='view') }}

with margins as not materialized (
    select * from {{ ref('int_code_margins') }}
),

sides as not materialized (
    select * from {{ ref('int_side_facts') }}
    where is_collateralised
),

first_margins as (
    select
        margin_kind,
        pool_id,
        min(margin_date) as first_date
    from margins
    group by margin_kind, pool_id
),

-- A side has its margin once each of its codes has been reported, on one report or on two.
awaiting as (
    select
        sides.*,
        min(sides.from_date) over (partition by sides.trade_id, sides.netting_set_id, sides.pool_id) as joined_date,
        greatest(
            coalesce(variation.first_date, {{ far_future() }}),
            case when sides.pool_id <> sides.netting_set_id then coalesce(initial.first_date, {{ far_future() }}) end
        ) as margined_date
    from sides
    left join first_margins as variation on sides.netting_set_id = variation.pool_id and variation.margin_kind = 'variation_margin'
    left join first_margins as initial on sides.pool_id = initial.pool_id and initial.margin_kind = 'initial_margin'
    where coalesce(variation.first_date > sides.from_date, true) or coalesce(initial.first_date > sides.from_date, true)
),

stale_margins as (
    select
        margins.pool_id,
        margins.margin_date,
        margins.margin_date + (options.stale_days + 1) as from_date,
        margins.next_margin_date as to_date
    from margins
    inner join {{ ref('int_options') }} as options on margins.margin_date + (options.stale_days + 1) < margins.next_margin_date
    where margins.margin_kind = 'variation_margin'
),

stale_sides as (
    select
        sides.report_id,
        sides.trade_id,
        sides.counterparty_1,
        stale_margins.margin_date,
        {{ shared_days('sides', 'stale_margins') }}
    from sides
    inner join stale_margins on sides.netting_set_id = stale_margins.pool_id and {{ overlap('sides', 'stale_margins') }}
),

cases (metric_id, counterparty_1, trade_id, report_id, from_date, to_date, detail) as (
    select
        'missing_margin', counterparty_1, trade_id, report_id,
        greatest(from_date, dates.reporting_deadline + 1, legacy_overdue_date) as from_date, least(to_date, margined_date) as to_date, counterparty_2
    from awaiting
    left join {{ ref('int_dates') }} as dates on awaiting.joined_date = dates.calendar_date
    union all
    select 'stale_margin', counterparty_1, trade_id, report_id, from_date, to_date, cast(margin_date as string)
    from stale_sides
    union all
    select 'zero_margins', counterparty_1, trade_id, report_id, margin_date, margin_date + 1, counterparty_2
    from {{ ref('int_margins') }}
    where
        collateralisation_category <> 'UNCL'
        {%- for flow in margin_flows() %}
        and coalesce({{ flow }}_pre_haircut, {{ flow }}_post_haircut, 0) = 0
        {%- endfor %}
)

select * from cases
