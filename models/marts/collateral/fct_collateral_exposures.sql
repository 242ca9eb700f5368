{#- A view, so that trades with no portfolio and no margin are spread over the days only when they are asked for. -#}
{{ config(materialized='view') }}

with valuations as (
    select spans.*, days.calendar_date from {{ ref('int_valuation_spans') }} as spans
    inner join {{ ref('int_history_days') }} as days on spans.from_date <= days.calendar_date and spans.to_date > days.calendar_date
),

bare_trades as (
    select
        members.*,
        days.calendar_date,
        options.base_currency,
        valuations.valuation_amount,
        cast({{ in_base('valuations.valuation_amount', 'valuations.valuation_currency', 'rates.rate') }} as decimal(38, 5)) as net_value
    from {{ ref('int_netting_members') }} as members
    inner join {{ ref('int_history_days') }} as days on members.from_date <= days.calendar_date and members.to_date > days.calendar_date
    cross join {{ ref('int_options') }} as options
    left join valuations on {{ same_side('members', 'valuations') }} and days.calendar_date = valuations.calendar_date
    left join {{ ref('int_fx_rates') }} as rates on valuations.valuation_currency = rates.currency and days.calendar_date = rates.calendar_date
    where members.is_bare
)

select
    portfolio_id, counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code, exposure_date, base_currency,
    trade_count, unvalued_trade_count, missing_rate_count, net_value, margin_date, margin_held, margin_posted, implied_haircut,
    uncollateralised_exposure, netting_set_id, trade_id
from {{ ref('int_set_exposures') }}
where not is_bare
union all
select
    null as portfolio_id,
    counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code,
    calendar_date as exposure_date,
    base_currency,
    1 as trade_count,
    case when valuation_amount is null then 1 else 0 end as unvalued_trade_count,
    case when valuation_amount is not null and net_value is null then 1 else 0 end as missing_rate_count,
    net_value,
    null as margin_date,
    null as margin_held,
    null as margin_posted,
    null as implied_haircut,
    case when net_value < 0 then 0 else net_value end as uncollateralised_exposure,
    {{ netting_set() }} as netting_set_id,
    trade_id
from bare_trades
