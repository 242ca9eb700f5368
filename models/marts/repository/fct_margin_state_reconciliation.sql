{{ config(materialized='view') }}

select
    pairs.state_date,
    pairs.counterparty_1,
    pairs.counterparty_2,
    pairs.portfolio_id,
    pairs.initial_margin_portfolio_code,
    pairs.variation_margin_portfolio_code,
    pairs.trade_id,
    pairs.status,
    pairs.report_id,
    pairs.state_report_id
from {{ ref('int_margin_state_pairs') }} as pairs
inner join {{ ref('int_as_of') }} as as_of on pairs.state_date <= as_of.as_of_date
