with margins as (
    select * from {{ ref('int_reported_margins') }}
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
    order by margins.event_at desc, margins.sequence_number desc, margins.state_load desc, margins.source_file desc, margins.report_id desc
) = 1
