{#- Rows of int_market_sides counted both ways: each side that reports, and each trade once. -#}
{% macro counted_both_ways() -%}
    count(*) as side_count,
    cast(sum(notional_base) as decimal(38, 5)) as side_notional_base,
    cast(sum(trade_share) as decimal(18, 1)) as trade_count,
    cast(sum(cast(notional_base * trade_share as decimal(31, 6))) as decimal(38, 6)) as notional_base
{%- endmacro %}
