{#- Each trade's latest valuation and the portfolio's latest margin stand until the next, at the day's exchange rate. -#}
with members as (
    select * from {{ ref('fct_portfolio_trades') }}
),

days as (
    select * from {{ ref('int_history_days') }}
),

valued as (
    select
        members.portfolio_id,
        valuations.valuation_currency,
        valuations.valuation_amount,
        {{ shared_days('members', 'valuations') }}
    from members
    inner join {{ ref('int_valuation_spans') }} as valuations
        on {{ same_side('members', 'valuations') }} and {{ overlap('members', 'valuations') }}
),

trade_counts as (
    {{ span_totals('members', 'portfolio_id', {'trade_count': '1'}) }}
),

currency_values as (
    {{ span_totals('valued', 'portfolio_id, valuation_currency', {'valued_count': '1', 'amount': 'valuation_amount'}) }}
),

daily_values as (
    select
        spans.portfolio_id,
        days.calendar_date,
        spans.valued_count,
        {{ in_base('cast(spans.amount as decimal(30, 5))', 'spans.valuation_currency', 'rates.rate') }} as value_base
    from currency_values as spans
    inner join days on spans.from_date <= days.calendar_date and spans.to_date > days.calendar_date
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_fx_rates') }} as rates on spans.valuation_currency = rates.currency and days.calendar_date = rates.calendar_date
    where spans.valued_count > 0
),

net_values as (
    select
        portfolio_id,
        calendar_date,
        sum(valued_count) as valued_count,
        sum(case when value_base is null then valued_count else 0 end) as missing_rate_count,
        {{ whole_sum('value_base') }} as net_value
    from daily_values
    group by portfolio_id, calendar_date
),

daily_counts as (
    select
        trade_counts.portfolio_id,
        days.calendar_date,
        trade_counts.trade_count
    from trade_counts
    inner join days on trade_counts.from_date <= days.calendar_date and trade_counts.to_date > days.calendar_date
    where trade_counts.trade_count > 0
),

daily_margins as (
    select
        margins.portfolio_id,
        days.calendar_date,
        margins.margin_date,
        {%- for flow in margin_flows() %}
        {{ margin_in_base(flow, 'pre') }} as {{ flow }}_pre,
        {{ margin_in_base(flow, 'post') }} as {{ flow }}_post,
        {%- endfor %}
        margins.collateralisation_category
    from {{ ref('int_base_margins') }} as margins
    inner join days on margins.margin_date <= days.calendar_date and margins.next_margin_date > days.calendar_date
    cross join {{ ref('int_options') }} as options
    {%- for flow in margin_flows() %}
    left join {{ ref('int_fx_rates') }} as {{ flow }}_rates
        on margins.{{ flow }}_currency = {{ flow }}_rates.currency and days.calendar_date = {{ flow }}_rates.calendar_date
    {%- endfor %}
    where margins.portfolio_id is not null
),

combined as (
    select
        coalesce(counts.portfolio_id, margins.portfolio_id) as portfolio_id,
        coalesce(counts.calendar_date, margins.calendar_date) as exposure_date,
        coalesce(counts.trade_count, 0) as trade_count,
        coalesce(counts.trade_count, 0) - coalesce(net_values.valued_count, 0) as unvalued_trade_count,
        coalesce(net_values.missing_rate_count, 0) as missing_rate_count,
        case when counts.trade_count is null then 0 else net_values.net_value end as net_value,
        margins.margin_date,
        margins.initial_margin_collected_pre + margins.variation_margin_collected_pre as held_before_haircut,
        margins.initial_margin_collected_post + margins.variation_margin_collected_post as margin_held,
        margins.initial_margin_posted_post + margins.variation_margin_posted_post as margin_posted,
        margins.variation_margin_posted_post
    from daily_counts as counts
    left join net_values on counts.portfolio_id = net_values.portfolio_id and counts.calendar_date = net_values.calendar_date
    full join daily_margins as margins on counts.portfolio_id = margins.portfolio_id and counts.calendar_date = margins.calendar_date
    where counts.trade_count is not null or margins.margin_date = margins.calendar_date
),

netted as (
    select
        *,
        net_value - case when margin_date is null then 0 else margin_held - variation_margin_posted_post end as uncovered
    from combined
)

select
    netted.portfolio_id,
    portfolios.counterparty_1,
    portfolios.counterparty_2,
    portfolios.initial_margin_portfolio_code,
    portfolios.variation_margin_portfolio_code,
    netted.exposure_date,
    options.base_currency,
    cast(netted.trade_count as bigint) as trade_count,
    cast(netted.unvalued_trade_count as bigint) as unvalued_trade_count,
    cast(netted.missing_rate_count as bigint) as missing_rate_count,
    cast(netted.net_value as decimal(38, 5)) as net_value,
    netted.margin_date,
    cast(netted.margin_held as decimal(38, 5)) as margin_held,
    cast(netted.margin_posted as decimal(38, 5)) as margin_posted,
    {{ share('netted.held_before_haircut - netted.margin_held', 'netted.held_before_haircut') }} as implied_haircut,
    cast(case when netted.uncovered < 0 then 0 else netted.uncovered end as decimal(38, 5)) as uncollateralised_exposure
from netted
inner join {{ ref('dim_collateral_portfolios') }} as portfolios on netted.portfolio_id = portfolios.portfolio_id
cross join {{ ref('int_options') }} as options
