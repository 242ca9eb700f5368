{{ config(materialized='view') }}

with margins as (
    select
        *,
        coalesce(portfolio_id, counterparty_1 || trade_id) as margin_key
    from {{ ref('int_base_margins') }}
),

sides as not materialized (
    select * from {{ ref('int_side_facts') }}
    where is_collateralised
),

first_margins as (
    select
        margin_key,
        min(margin_date) as first_margin_date
    from margins
    group by margin_key
),

awaiting as (
    select
        sides.*,
        first_margins.first_margin_date
    from sides
    left join first_margins on sides.margin_key = first_margins.margin_key
),

stale_margins as (
    select
        margins.margin_key,
        margins.margin_date,
        margins.margin_date + (options.stale_days + 1) as from_date,
        margins.next_margin_date as to_date
    from margins
    inner join {{ ref('int_options') }} as options on margins.margin_date + (options.stale_days + 1) < margins.next_margin_date
),

stale_sides as (
    select
        sides.report_id,
        sides.trade_id,
        sides.counterparty_1,
        stale_margins.margin_date,
        {{ shared_days('sides', 'stale_margins') }}
    from sides
    inner join stale_margins on sides.margin_key = stale_margins.margin_key and {{ overlap('sides', 'stale_margins') }}
),

cases (metric_id, counterparty_1, trade_id, report_id, from_date, to_date, detail) as (
    select 'missing_margin', counterparty_1, trade_id, report_id, from_date, least(to_date, first_margin_date) as to_date, counterparty_2
    from awaiting
    union all
    select 'stale_margin', counterparty_1, trade_id, report_id, from_date, to_date, cast(margin_date as string)
    from stale_sides
    union all
    select 'zero_margins', counterparty_1, trade_id, report_id, margin_date, margin_date + 1, counterparty_2
    from margins
    where
        collateralisation_category <> 'UNCL'
        and initial_margin_posted_pre = 0 and initial_margin_collected_pre = 0
        and variation_margin_posted_pre = 0 and variation_margin_collected_pre = 0
)

select * from cases
