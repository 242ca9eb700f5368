{{ config(materialized='view') }}

select
    statistics_date,
    counterparty_1,
    sector,
    counterparty_2,
    counterparty_sector,
    asset_class,
    base_currency,
    {{ counted_both_ways() }},
    count(left_out_reason) as left_out_count
from {{ ref('int_market_sides') }}
group by statistics_date, counterparty_1, sector, counterparty_2, counterparty_sector, asset_class, base_currency
