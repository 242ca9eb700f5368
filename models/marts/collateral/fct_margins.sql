{{ config(materialized='view') }}

select
    counterparty_1, counterparty_2, portfolio_id, initial_margin_portfolio_code, variation_margin_portfolio_code, trade_id, margin_date, report_id,
    collateralisation_category, {{ element_list('margins', ['margin']) }}
from {{ ref('int_margins') }} as margins
