{{ config(materialized='view') }}

select
    statistics_date,
    sector,
    asset_class,
    is_cross_currency,
    currency,
    case when currency is null or currency in ('JPY', 'USD', 'EUR', 'GBP', 'AUD') then currency else 'OTHER' end as currency_group,
    cleared,
    maturity_bucket,
    base_currency,
    {{ counted_both_ways() }},
    count(case when left_out_reason = 'UNKNOWN' then 1 end) as unknown_notional_count,
    count(case when left_out_reason = 'CAPPED' then 1 end) as capped_notional_count,
    count(case when left_out_reason = 'NO_RATE' then 1 end) as missing_rate_count,
    cast(sum(case when value_base >= 0 then value_base when value_base < 0 then 0 end) as decimal(38, 5)) as positive_value_base,
    cast(sum(case when value_base < 0 then -value_base when value_base >= 0 then 0 end) as decimal(38, 5)) as negative_value_base,
    cast(sum(cast(abs(value_base) * trade_share as decimal(31, 6))) as decimal(38, 6)) as gross_value_base,
    count(*) - count(value_base) as unvalued_count
from {{ ref('int_market_sides') }}
group by statistics_date, sector, asset_class, is_cross_currency, currency, cleared, maturity_bucket, base_currency
