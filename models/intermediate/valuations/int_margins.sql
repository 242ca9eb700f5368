{{ config(
    materialized='incremental', meta={'digests_its_inputs': ['int_as_of']},
    pre_hook="{{ make_room(is_day_outdated('int_margin_days')) }}", post_hook="{{ note_progress() }}",
) }}

with days as materialized (
    select * from {{ ref('int_margin_days') }} as days
    where {{ is_day_lacking('days') }}
),

standing as (
    select margins.*, days.day_digest
    from {{ ref('int_accepted_margins') }} as margins
    inner join days on margins.margin_date = days.margin_date
    where not margins.is_errored
    qualify row_number() over (
        partition by margins.side, margins.portfolio_id, margins.trade_id, margins.margin_date
        order by margins.event_at desc, margins.sequence_number desc, margins.state_load desc, margins.source_file desc, margins.report_id desc
    ) = 1
)

select
    standing.side as counterparty_1,
    reports.counterparty_2,
    standing.portfolio_id,
    reports.initial_margin_portfolio_code,
    reports.variation_margin_portfolio_code,
    standing.trade_id,
    standing.margin_date,
    standing.report_id,
    reports.collateralisation_category,
    {{ element_list('reports', ['margin']) }},
    standing.event_at,
    standing.sequence_number,
    reports.bad_columns,
    standing.day_digest
from standing
inner join {{ ref('int_reports') }} as reports on standing.report_id = reports.report_id
where {{ is_since('reports.sort_date', 'days', 'first_sent') }}
