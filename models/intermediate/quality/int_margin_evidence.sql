{{ config(materialized='ephemeral') }}
{%- set is_all_zero = [] %}
{%- for flow in margin_flows() %}{% do is_all_zero.append(flow ~ '_pre = 0') %}{% endfor %}

with margins as (
    select
        *,
        coalesce(portfolio_id, counterparty_1 || trade_id) as margin_key
    from {{ ref('int_base_margins') }}
),

sides as {{ inlined() }} (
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
)

{{ evidence('missing_margin', 'awaiting', 'true', 'from_date', 'least(to_date, first_margin_date)', 'counterparty_2') }}
union all
{{ evidence('stale_margin', 'stale_sides', 'true', 'from_date', 'to_date', 'margin_date') }}
union all
{{ day_evidence('zero_margins', 'margins', "collateralisation_category <> 'UNCL' and " ~ is_all_zero | join(' and '), 'margin_date', 'counterparty_2') }}
