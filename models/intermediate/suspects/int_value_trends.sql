{#-
What each side's valuations say, in the 30 days up to the last that was valued. A move is measured as a share
of the notional, for a swap also per year of its term, and as its fixed-rate payer or the buyer of its first currency
would see it. Like trades then move alike.
-#}
with recent as (
    select coalesce(max(latest.valuation_date), {{ far_future() }}) - 29 as first_date from {{ ref('int_latest_valuations') }} as latest
),

sides as materialized (
    select
        terms.trade_id, terms.counterparty_1, terms.notional_amount_leg1, terms.notional_currency_leg1, terms.notional_currency_leg2, terms.expiration_date,
        coalesce(terms.fixed_rate_leg1, terms.fixed_rate_leg2) as fixed_rate,
        {{ market_of('terms') }} as market,
        {{ market_direction('terms') }} as direction,
        {{ years_at_risk('terms', 'as_of.as_of_date') }} as years,
        case when market like '%/%' then null when years < 3 then 'short' when years < 12 then 'middle' else 'long' end as term,
        cast({{ notional_in_effect('terms', 'leg1', 'as_of.as_of_date') }} as double) as notional,
        {{ ordinary_share('terms', 'classes', 'as_of.as_of_date') }} as ordinary_share,
        -- The value of an option or a credit swap may rest for weeks, and so may that of a swap whose rates are all fixed.
        coalesce(
            (market is not null and terms.contract_type = 'FORW')
            or (years >= 1 and terms.contract_type = 'SWAP' and (market is not null or terms.asset_class = 'EQUI')),
            false
        ) as must_move
    from {{ ref('int_judged_terms') }} as terms
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('asset_class_norms') }} as classes on terms.asset_class = classes.asset_class
    where terms.is_counted and not terms.is_dtcc and terms.held_until >= (select first_date from recent)
),

-- Moves from before a change of notional say nothing of the present one.
resized as (
    select sides.trade_id, sides.counterparty_1, max(periods.to_date) as since
    from sides
    inner join {{ ref('int_outstanding_periods') }} as periods on {{ same_side('sides', 'periods') }}
    where periods.notional_amount_leg1 <> sides.notional_amount_leg1
    group by sides.trade_id, sides.counterparty_1
),

yen as (
    select norms.currency, norms.rough_yen as rough from {{ ref('currency_norms') }} as norms
),

rates as (
    select rates.currency, cast(rates.rate as double) as rate from {{ ref('int_fx_rates') }} as rates
    inner join {{ ref('int_as_of') }} as as_of on rates.calendar_date = as_of.as_of_date
),

valued as materialized (
    select
        sides.*, resized.since, latest.valuation_currency, latest.valuation_amount,
        -- The notional in the valuation's currency.
        sides.notional * case
            when latest.valuation_currency = sides.notional_currency_leg1 then 1
            else coalesce(leg_rates.rate / nullif(value_rates.rate, 0), leg_yen.rough / value_yen.rough)
        end as valued_notional,
        nullif(abs(valued_notional), 0) * case when sides.market not like '%/%' then sides.years else 1 end as exposure,
        -- The two ends of a curve may part ways, so swaps of a like term are the better peers, if there are enough.
        coalesce(case when count(*) over (partition by sides.market, sides.term) >= 12 then sides.term end, 'all') as band
    from sides
    inner join {{ ref('int_latest_valuations') }} as latest on {{ same_side('sides', 'latest') }}
    left join resized on {{ same_side('sides', 'resized') }}
    left join rates as leg_rates on sides.notional_currency_leg1 = leg_rates.currency
    left join rates as value_rates on latest.valuation_currency = value_rates.currency
    left join yen as leg_yen on sides.notional_currency_leg1 = leg_yen.currency
    left join yen as value_yen on latest.valuation_currency = value_yen.currency
),

moves as materialized (
    select
        {{ row_hash(['valued.trade_id', 'valued.counterparty_1']) }} as side_key, valued.market, valued.band,
        valuations.prior_date, valuations.valuation_date,
        cast(valuations.valuation_amount - valuations.prior_amount as double) as move,
        move * valued.direction / valued.exposure as share,
        coalesce(valuations.prior_date >= valued.since, true) as is_of_this_notional
    from {{ ref('int_valuations') }} as valuations
    inner join valued on {{ same_side('valuations', 'valued') }}
    where
        valuations.valuation_date between (select first_date from recent) and (select as_of_date from {{ ref('int_as_of') }})
        and valuations.prior_date >= valuations.valuation_date - 7
        and valuations.valuation_currency = valued.valuation_currency and valuations.prior_currency = valued.valuation_currency
        and valuations.prior_amount <> 0 and valuations.valuation_amount not in (0, valuations.prior_amount)
),

banded as (
    select market, prior_date, valuation_date, share, unnest(case band when 'all' then list_value(band) else list_value(band, 'all') end) as peer_band
    from moves
    where market is not null
),

peer_moves as (
    select
        market, peer_band, prior_date, valuation_date,
        count(share) as peer_count, median(share) as median_share, median(abs(share)) as median_size, abs(avg(sign(share))) >= 0.33 as is_agreed
    from banded
    group by market, peer_band, prior_date, valuation_date
),

-- A forward follows the spot, where both days have rates of their own. A swap follows its peers.
market_moves as (
    select
        peers.market, peers.peer_band, peers.prior_date, peers.valuation_date,
        case
            when peers.market like '%/%' then ln({{ ratio('first_after.rate', 'first_before.rate') }} / {{ ratio('second_after.rate', 'second_before.rate') }})
            when peers.peer_count >= 3 and peers.is_agreed then peers.median_share
        end as market_share,
        case when peers.market like '%/%' then abs(market_share) when peers.peer_count >= 5 then peers.median_size end as market_size
    from peer_moves as peers
    {%- for part, start in [('first', 1), ('second', 5)] %}
    {%- for moment, day in [('before', 'prior_date'), ('after', 'valuation_date')] %}
    left join {{ ref('int_fx_rates') }} as {{ part }}_{{ moment }}
        on
            substr(peers.market, {{ start }}, 3) = {{ part }}_{{ moment }}.currency and peers.{{ day }} = {{ part }}_{{ moment }}.calendar_date
            and peers.{{ day }} = {{ part }}_{{ moment }}.rate_date and {{ part }}_{{ moment }}.rate > 0
    {%- endfor %}
    {%- endfor %}
),

trends as (
    select
        moves.side_key,
        count(case when is_of_this_notional then 1 end) as move_count,
        median(case when is_of_this_notional then abs(move) end) as usual_move,
        count(case when is_of_this_notional and market_size > 0 then share end) as sized_count,
        median(case when is_of_this_notional then abs(share) / nullif(market_size, 0) end) as times_the_market,
        count(share * nullif(market_share, 0)) as compared_count,
        count(case when share * market_share < 0 then 1 end) as against_count,
        sum(share * market_share) as xy,
        sum(case when share is not null then market_share * market_share end) as xx,
        sum(case when market_share is not null then share * share end) as yy
    from moves
    left join market_moves
        on
            moves.market = market_moves.market and moves.band = market_moves.peer_band
            and moves.prior_date = market_moves.prior_date and moves.valuation_date = market_moves.valuation_date
    group by moves.side_key
)

select
    valued.trade_id, valued.counterparty_1, valued.market, valued.direction, valued.must_move, valued.notional_amount_leg1, valued.valuation_currency,
    valued.fixed_rate, year(valued.expiration_date) as maturity_year,
    cast(valued.valuation_amount as double) * valued.direction / valued.exposure as value_share,
    abs(valued.valued_notional) * valued.ordinary_share as ordinary_move,
    trends.move_count, trends.usual_move, trends.sized_count, trends.times_the_market, trends.compared_count, trends.against_count,
    {{ t_statistic('trends.xy', 'trends.xx', 'trends.yy', 'trends.compared_count - 1') }} as t_statistic
from valued
left join trends on {{ row_hash(['valued.trade_id', 'valued.counterparty_1']) }} = trends.side_key
