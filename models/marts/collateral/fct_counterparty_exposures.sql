with totals as (
    select
        counterparty_1,
        counterparty_2,
        exposure_date,
        base_currency,
        sum(case when is_bare then trade_count else 1 end) as netting_set_count,
        sum(trade_count) as trade_count,
        sum(case when margin_date is null then trade_count else 0 end) as unmargined_trade_count,
        sum(unvalued_trade_count) as unvalued_trade_count,
        sum(missing_rate_count) as missing_rate_count,
        count(case when margin_date is not null and (margin_held is null or margin_posted is null) then 1 end) as unknown_margin_count,
        sum(net_value) as net_value,
        sum(margin_held) as margin_held,
        sum(margin_posted) as margin_posted,
        sum(uncollateralised_exposure) as uncollateralised_exposure
    from {{ ref('int_set_exposures') }}
    group by counterparty_1, counterparty_2, exposure_date, base_currency
)

select
    counterparty_1,
    counterparty_2,
    exposure_date,
    base_currency,
    {%- for name in ['netting_set_count', 'trade_count', 'unmargined_trade_count', 'unvalued_trade_count', 'missing_rate_count', 'unknown_margin_count'] %}
    cast({{ name }} as bigint) as {{ name }},
    {%- endfor %}
    cast(case when totals.missing_rate_count = 0 then net_value end as decimal(38, 5)) as net_value,
    cast(case when totals.unknown_margin_count = 0 then margin_held end as decimal(38, 5)) as margin_held,
    cast(case when totals.unknown_margin_count = 0 then margin_posted end as decimal(38, 5)) as margin_posted,
    cast(case when totals.missing_rate_count + totals.unknown_margin_count = 0 then uncollateralised_exposure end as decimal(38, 5))
        as uncollateralised_exposure
from totals
