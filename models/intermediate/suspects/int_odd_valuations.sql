{#-
Keeps the few valuations that a check or the metric of jumps may find at fault, so that none of those reads the whole history.
It must keep too many rather than too few: it knows neither the terms of the day nor the day's exchange rates.
-#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_valuation_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with standing as {{ materialized_if_few() }} (
    select * from {{ ref('int_valuations') }} as valuations
    where {{ is_valuation_changed('valuations') }}
),

reported as {{ materialized_if_few() }} (
    select * from {{ ref('int_reported_valuations') }} as reported
    where {{ is_valuation_changed('reported') }}
),

resent as materialized (
    select * from reported
    where {{ shares_its_day('reported', 'valuation_date') }}
),

-- One that a later day's report replaced is judged too, so that its exception shows as mended.
valuations as not materialized (
    select
        trade_id, counterparty_1, report_id, valuation_date, valuation_amount, valuation_currency, delta, prior_date, prior_amount, prior_currency,
        cast(null as date) as replaced_date
    from standing
    union all
    select
        resent.trade_id, resent.counterparty_1, resent.report_id, resent.valuation_date, resent.valuation_amount, resent.valuation_currency, resent.delta,
        standing.prior_date, standing.prior_amount, standing.prior_currency, latest.report_date as replaced_date
    from resent
    inner join resent as latest
        on {{ same_side('resent', 'latest') }} and resent.valuation_date = latest.valuation_date and resent.report_date < latest.report_date
    inner join standing on latest.report_id = standing.report_id
),

sides as (
    select
        periods.trade_id,
        periods.side,
        bool_or(periods.direction_1 = 'BYER' and periods.option_type is not null) as was_bought,
        bool_or(periods.direction_1 = 'SLLR' and periods.option_type is not null) as was_sold,
        cast(min(abs(periods.notional_amount_leg1)) as double) as smallest,
        -- A valuation in the second leg's currency is judged against that leg.
        min(least(coalesce(abs(periods.notional_amount_leg1) * norms.rough_yen, 0), nullif(abs(periods.notional_amount_leg2), 0) * second_norms.rough_yen))
            as smallest_yen,
        min(classes.daily_move * case when classes.is_per_year then 0.25 else 1 end) as least_share,
        case when min(coalesce(periods.notional_currency_leg1, '')) = max(periods.notional_currency_leg1) then max(periods.notional_currency_leg1) end
            as currency
    from {{ ref('int_trade_periods') }} as periods
    left join {{ ref('currency_norms') }} as norms on periods.notional_currency_leg1 = norms.currency
    left join {{ ref('currency_norms') }} as second_norms on periods.notional_currency_leg2 = second_norms.currency
    left join {{ ref('asset_class_norms') }} as classes on periods.asset_class = classes.asset_class
    {%- if last_load_taken() %}
    where periods.trade_id in (select standing.trade_id from standing)
    {%- endif %}
    group by periods.trade_id, periods.side
),

sized as not materialized (
    select
        valuations.*, sides.was_bought, sides.was_sold, sides.least_share,
        cast(valuations.valuation_amount as double) as amount,
        abs(amount - cast(valuations.prior_amount as double)) as move,
        -- In the valuation's currency. A rough size may be out by half, and an unknown one keeps the valuation.
        coalesce(case when valuations.valuation_currency = sides.currency then sides.smallest else sides.smallest_yen / norms.rough_yen / 2 end, 0) as notional
    from valuations
    inner join sides on valuations.trade_id = sides.trade_id and valuations.counterparty_1 = sides.side
    left join {{ ref('currency_norms') }} as norms on valuations.valuation_currency = norms.currency
),

odd as materialized (
    select
        trade_id, counterparty_1, report_id, valuation_date, valuation_amount, valuation_currency, delta,
        prior_date, prior_amount, prior_currency, replaced_date
    from sized
    cross join {{ ref('int_options') }} as options
    {{ join_check('DELTA_PERCENT', 'deltas') }}
    {{ join_check('VALUE_SPIKE', 'spikes') }}
    where
        abs(delta) > deltas.threshold
        or (was_bought and amount < 0) or (was_sold and amount > 0)
        or abs(amount) > 0.5 * notional
        or valuation_currency <> prior_currency
        or (move >= 0.79 * greatest(abs(amount), abs(prior_amount)) and move > 0.3 * spikes.threshold * coalesce(least_share, 0) * notional)
        or (move > 0.99 * abs(prior_amount) and move > 0.99 * options.jump_share * notional)
),

earlier as not materialized (
    select * from {{ ref('int_valuations') }} as valuations
    where {{ is_valuation_changed('valuations', days_before=14) }}
)

select
    odd.*,
    case when earlier.prior_currency = earlier.valuation_currency then abs(earlier.valuation_amount - earlier.prior_amount) end as prior_move
from odd
left join earlier on {{ same_side('odd', 'earlier') }} and odd.prior_date = earlier.valuation_date and odd.valuation_date <= earlier.valuation_date + 14
