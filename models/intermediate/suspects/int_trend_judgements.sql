-- Of two swaps of one maturity, the one that pays the higher fixed rate is worth less. That holds even if all of them are reversed.
with centred as (
    select
        market,
        cast(fixed_rate as double) - avg(cast(fixed_rate as double)) over by_maturity as x,
        value_share - avg(value_share) over by_maturity as y,
        1 - 1e0 / count(*) over by_maturity as freedom
    from {{ ref('int_value_trends') }}
    where market not like '%/%' and must_move and abs(fixed_rate) < 0.2 and abs(value_share) < 0.2
    window by_maturity as (partition by market, maturity_year)
),

markets as (
    select
        market,
        count(*) as swap_count,
        case
            when round(sum(freedom)) >= max(checks.least_evidence) and sum(x * x) > 1e-12
                then
                    {{ t_statistic('sum(x * y)', 'sum(x * x)', 'sum(y * y)', 'sum(freedom) - 1') }} > max(checks.threshold)
                    and sum(x * y) / sum(x * x) between 0.4 and 2
        end as is_reversed
    from centred
    {{ join_check('SWAPS_REVERSED') }}
    group by market
),

-- Terms that were corrected are judged by the same valuations, so that their exceptions show as mended.
sides as materialized (
    select
        terms.counterparty_1, terms.subject, terms.trade_id, terms.report_id, terms.from_date, terms.to_date, terms.is_counted,
        terms.direction_2_leg1, terms.notional_amount_leg1, terms.notional_currency_leg1, terms.notional_currency_leg2,
        trends.market, trends.valuation_currency, trends.compared_count, trends.usual_move, trends.must_move, trends.move_count, trends.sized_count,
        case
            when trends.market not like '%/%' then trends.market
            else coalesce(terms.exchange_rate_basis, terms.notional_currency_leg1 || '/' || terms.notional_currency_leg2)
        end as market_name,
        markets.swap_count, markets.is_reversed,
        {{ market_direction('terms') }} * trends.direction as agreement,
        trends.t_statistic * agreement as t_statistic,
        case when agreement = 1 then trends.against_count else trends.compared_count - trends.against_count end as against_count,
        case
            when terms.notional_amount_leg1 = trends.notional_amount_leg1 or terms.held_until <= terms.from_date
                then {{ ratio('trends.notional_amount_leg1', 'nullif(terms.notional_amount_leg1, 0)') }}
        end as resizing,
        {{ ratio('trends.usual_move', 'trends.ordinary_move') }} * resizing as times_ordinary,
        -- A cross-currency swap that starts later, or resets, moves by less than the spot.
        case when trends.market not like '%/%' or terms.asset_class = 'CURR' then trends.times_the_market * resizing end as times_the_market
    from {{ ref('int_judged_terms') }} as terms
    inner join {{ ref('int_value_trends') }} as trends on {{ same_side('terms', 'trends') }}
    left join markets on trends.market = markets.market
),

sized as (
    select
        sides.*,
        options.base_currency,
        -- Peers that are themselves far from an ordinary day are no measure.
        coalesce(sized_count >= 8 and must_move and {{ times_apart('times_ordinary', 'times_the_market') }} <= checks.threshold, false) as has_market,
        case when has_market then times_the_market else times_ordinary end as times,
        case when has_market then checks.threshold else checks.threshold * checks.threshold end as most_times,
        case when move_count >= checks.least_evidence then times > most_times or (must_move and move_count >= 5 and times * most_times < 1) end as is_off,
        -- The valuations may be in the trade's own currency or the base currency, under another's code.
        case when sides.valuation_currency = sides.notional_currency_leg1 then options.base_currency else sides.notional_currency_leg1 end as other_currency
    from sides
    cross join {{ ref('int_options') }} as options
    {{ join_check('VALUE_MOVES') }}
),

relabelled as (
    select
        sized.*,
        {{ times_apart('times * other_norms.rough_yen', 'own_norms.rough_yen') }} as off_the_rate,
        -- In a currency of the trade or of the firm, it may as well be the notional whose currency is wrong.
        valuation_currency not in (notional_currency_leg1, coalesce(notional_currency_leg2, notional_currency_leg1), base_currency) as is_foreign,
        coalesce(valuation_currency <> other_currency and off_the_rate <= case when is_foreign then 3 when has_market then 1.25 end, false)
            as is_other_currency,
        list_value(
            {{ estimate('usual_move') }} || ' ' || valuation_currency, {{ figure('notional_amount_leg1') }} || ' ' || notional_currency_leg1,
            {{ estimate(ratio('usual_move', 'times')) }} || ' ' || valuation_currency, valuation_currency || '/' || other_currency
        ) as facts
    from sized
    left join {{ ref('currency_norms') }} as own_norms on sized.valuation_currency = own_norms.currency
    left join {{ ref('currency_norms') }} as other_norms on sized.other_currency = other_norms.currency
),

judgements as (
    select
        {{ judged_value() }}, checks.check_id,
        case when compared_count >= checks.least_evidence then t_statistic < -checks.threshold and not coalesce(is_reversed, false) end as is_suspect,
        'direction_2_leg1' as column_name, direction_2_leg1 as reported_value,
        cast(null as string) as likely_value, 'DIRECTION_REVERSED' as cause, cast(null as integer) as power_of_ten,
        list_value(cast(against_count as string), cast(compared_count as string), market_name) as facts
    from sides
    inner join {{ ref('int_suspect_checks') }} as checks on checks.check_id = case when sides.market like '%/%' then 'FX_DIRECTION' else 'SWAP_DIRECTION' end
    where market is not null
    union all
    select
        {{ judged_value() }}, 'SWAPS_REVERSED' as check_id, is_reversed and coalesce(t_statistic >= 0, agreement = 1) as is_suspect,
        'direction_2_leg1' as column_name, direction_2_leg1 as reported_value,
        cast(null as string) as likely_value, 'DIRECTION_REVERSED' as cause, cast(null as integer) as power_of_ten,
        list_value(cast(swap_count as string), market) as facts
    from sides
    where market not like '%/%'
    union all
    select
        {{ judged_value() }}, 'VALUE_MOVES' as check_id, is_off and not is_other_currency as is_suspect,
        'notional_amount_leg1' as column_name, try_cast(notional_amount_leg1 as string) as reported_value, {{ no_cause() }}, facts
    from relabelled
    union all
    select
        {{ judged_value() }}, 'VALUE_CURRENCY' as check_id, case when is_off is not null then is_off and is_other_currency end as is_suspect,
        'valuation_currency' as column_name, valuation_currency as reported_value,
        case when is_foreign then other_currency end as likely_value, 'CURRENCY' as cause, cast(null as integer) as power_of_ten, facts
    from relabelled
)

{{ suspects_and_counts('judgements') }}
