with judgements as (
    select
        report_id,
        side,
        cast(null as string) as trade_id
    from {{ ref('int_tradeless_judgements') }}
    where disposition = 'ACCEPTED' and is_known
    union all
    select
        updates.report_id,
        updates.side,
        updates.trade_id
    from {{ ref('int_update_judgements') }} as updates
    left join {{ ref('int_errored_sides') }} as errored on updates.trade_id = errored.trade_id and updates.side = errored.side
    where updates.action_type = 'MARU' and updates.disposition = 'ACCEPTED' and updates.is_known and errored.trade_id is null
),

margins as (
    select
        reports.*,
        judgements.side,
        judgements.trade_id,
        case when judgements.trade_id is null then {{ portfolio_key('reports.', 'judgements.side') }} end as portfolio_id,
        {{ tokyo_date('reports.event_at') }} as margin_date
    from judgements
    inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id
    where reports.action_type = 'MARU'
)

select
    margins.side as counterparty_1,
    margins.counterparty_2,
    margins.portfolio_id,
    margins.initial_margin_portfolio_code,
    margins.variation_margin_portfolio_code,
    margins.trade_id,
    margins.margin_date,
    margins.report_id,
    margins.collateralisation_category,
    {{ element_list('margins', ['margin']) }}
from margins
inner join {{ ref('int_as_of') }} as as_of on margins.margin_date <= as_of.as_of_date
qualify row_number() over (
    partition by margins.side, margins.portfolio_id, margins.trade_id, margins.margin_date
    order by margins.event_at desc, margins.sequence_number desc, margins.source_file desc, margins.report_id desc
) = 1
