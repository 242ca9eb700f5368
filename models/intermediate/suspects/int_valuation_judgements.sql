{#- Each day's valuation is a report of its own, so it stands until a report for the same day replaces it. -#}
with valuations as materialized (
    select
        odd.counterparty_1, odd.trade_id as subject, odd.trade_id, odd.report_id, odd.valuation_date as from_date,
        -- Terms that were corrected may have been the fault.
        coalesce(least(odd.replaced_date, case when terms.held_until <= terms.from_date then terms.to_date end), {{ far_future() }}) as to_date,
        false as is_counted,
        odd.valuation_amount, odd.valuation_currency, odd.delta, terms.direction_1, terms.asset_class,
        try_cast(odd.valuation_amount as string) as amount_as_reported,
        cast(odd.valuation_date as string) as day_text,
        terms.contract_type in ('OPTN', 'SWPT') and terms.option_type in ('CALL', 'PUTO')
        -- Until the premium is paid, the value may be net of it.
        and coalesce(terms.option_premium_payment_date < odd.valuation_date, true) as has_one_sign,
        {{ notional_in('odd.valuation_currency', 'terms', ratio('leg_rates.rate', 'value_rates.rate')) }} as notional,
        {{ notional_in('odd.valuation_currency', 'terms', 'leg_norms.rough_yen / value_norms.rough_yen') }} as rough_notional,
        case
            when odd.valuation_currency = terms.notional_currency_leg2 and odd.valuation_currency <> terms.notional_currency_leg1
                then {{ figure('terms.notional_amount_leg2') }} || ' ' || terms.notional_currency_leg2
            else {{ figure('terms.notional_amount_leg1') }} || ' ' || terms.notional_currency_leg1
        end as notional_text
    from {{ ref('int_odd_valuations') }} as odd
    inner join {{ ref('int_as_of') }} as as_of on odd.valuation_date between as_of.history_start and as_of.as_of_date
    inner join {{ ref('int_judged_terms') }} as terms
        on {{ same_side('odd', 'terms') }} and odd.valuation_date >= terms.from_date and odd.valuation_date < terms.to_date
    left join {{ ref('int_fx_rates') }} as value_rates on odd.valuation_currency = value_rates.currency and odd.valuation_date = value_rates.calendar_date
    left join {{ ref('int_fx_rates') }} as leg_rates on terms.notional_currency_leg1 = leg_rates.currency and odd.valuation_date = leg_rates.calendar_date
    left join {{ ref('currency_norms') }} as value_norms on odd.valuation_currency = value_norms.currency
    left join {{ ref('currency_norms') }} as leg_norms on terms.notional_currency_leg1 = leg_norms.currency
),

-- The figures from a leap until the next are false together. One that has been replaced stood alone.
episodes as materialized (
    select
        trade_id, counterparty_1, report_id, replaced_date, valuation_amount, valuation_currency, back_amount,
        valuation_date as from_date, coalesce(next_leap_date, {{ far_future() }}) as to_date,
        prior_date as near_date, prior_amount as near_amount, prior_currency as near_currency
    from {{ ref('int_valuation_jumps') }}
    where is_false
    union all
    select
        trade_id, counterparty_1, report_id, replaced_date, prior_amount, prior_currency, back_amount,
        level_from as from_date, valuation_date as to_date, valuation_date as near_date, valuation_amount, valuation_currency
    from {{ ref('int_valuation_jumps') }}
    where were_earlier_false
),

named as (
    select
        *,
        {{ ratio('2 * valuation_amount', 'near_amount + coalesce(back_amount, near_amount)') }} as times,
        {{ nearest_power('times', 1) }} as nearest_power,
        {{ times_apart('times', 'power(10, nearest_power)') }} as off_the_power,
        case
            when valuation_currency <> near_currency then case when times between 0.3 and 3 then 'CURRENCY' end
            when times between -1.25 and -0.8 then 'SIGN'
            -- A yen amount under the dollar's code is also about a hundred times too large.
            when times > 0 and off_the_power <= case when nearest_power in (-6, -3, 3, 6) then 2 else 1.15 end then 'SCALE'
        end as cause
    from episodes
),

spikes as (
    select
        named.trade_id, named.counterparty_1, days.report_id, days.valuation_date, days.valuation_amount, days.valuation_currency,
        {{ far_future() }} as to_date, named.cause, named.nearest_power, named.near_date, named.near_amount, named.near_currency
    from {{ ref('int_valuations') }} as days
    inner join named on {{ same_side('days', 'named') }} and days.valuation_date >= named.from_date and days.valuation_date < named.to_date
    where
        named.replaced_date is null and days.valuation_amount <> 0
        and days.valuation_date >= {{ earliest('episodes', 'from_date') }}
    union all
    select
        trade_id, counterparty_1, report_id, from_date, valuation_amount, valuation_currency,
        replaced_date, cause, nearest_power, near_date, near_amount, near_currency
    from named
    where replaced_date is not null
),

explained as (
    select
        spikes.*, spikes.trade_id as subject, spikes.valuation_date as from_date, false as is_counted,
        case when cause = 'SCALE' then nearest_power end as power_of_ten
    from spikes
    inner join {{ ref('int_as_of') }} as as_of on spikes.valuation_date between as_of.history_start and as_of.as_of_date
),

valued as (
    select
        terms.counterparty_1, terms.subject, terms.trade_id, terms.report_id, terms.from_date, terms.to_date, terms.is_counted,
        terms.option_type, terms.direction_1, latest.first_date, latest.valuation_date,
        {{ notional_in('latest.valuation_currency', 'terms', ratio('leg_rates.rate', 'value_rates.rate')) }} > 0 as has_notional,
        {{ notional_in('latest.valuation_currency', 'terms', 'leg_norms.rough_yen / value_norms.rough_yen') }} > 0 as has_rough_notional
    from {{ ref('int_judged_terms') }} as terms
    left join {{ ref('int_latest_valuations') }} as latest on {{ same_side('terms', 'latest') }}
    {%- for part, currency in [('value', 'latest.valuation_currency'), ('leg', 'terms.notional_currency_leg1')] %}
    left join {{ ref('int_fx_rates') }} as {{ part }}_rates
        on {{ currency }} = {{ part }}_rates.currency and latest.valuation_date = {{ part }}_rates.calendar_date
    left join {{ ref('currency_norms') }} as {{ part }}_norms on {{ currency }} = {{ part }}_norms.currency
    {%- endfor %}
    where terms.is_counted
),

-- One more row for each side and check says whether its latest valuation could be judged.
sides as (
    select
        {{ judged_value() }}, checks.check_id,
        valuation_date is not null and case checks.check_id
            when 'VALUE_SPIKE' then first_date < valuation_date and has_rough_notional
            when 'VALUE_IS_NOTIONAL' then has_notional
            when 'VALUE_ABOVE_NOTIONAL' then has_notional or has_rough_notional
            when 'OPTION_SIGN' then direction_1 is not null and option_type in ('CALL', 'PUTO')
            else true
        end as is_checked
    from valued
    inner join {{ ref('int_suspect_checks') }} as checks
        on
            checks.check_id in ('VALUE_SPIKE', 'VALUE_IS_NOTIONAL', 'VALUE_ABOVE_NOTIONAL')
            or (checks.check_id in ('OPTION_SIGN', 'DELTA_PERCENT') and valued.option_type is not null)
),

judgements as (
    select
        {{ judged_value() }}, checks.check_id, abs(delta) > checks.threshold and abs(delta) <= 100 as is_suspect,
        'delta' as column_name, try_cast(delta as string) as reported_value, cast(null as string) as likely_value,
        'SCALE' as cause, 2 as power_of_ten, list_value(day_text) as facts
    from valuations
    {{ join_check('DELTA_PERCENT') }}
    union all
    select
        {{ judged_value() }}, checks.check_id,
        case checks.check_id
            when 'VALUE_IS_NOTIONAL' then abs({{ ratio('abs(valuation_amount)', 'notional') }} - 1) <= checks.threshold
            else
                {{ ratio('abs(valuation_amount)', 'coalesce(notional, rough_notional)') }}
                > checks.threshold * case when asset_class in ('EQUI', 'OTHR') then 5 else 1 end
        end as is_suspect,
        'valuation_amount' as column_name, amount_as_reported as reported_value, {{ no_cause() }},
        list_value(day_text, {{ figure('valuation_amount') }} || ' ' || valuation_currency, notional_text) as facts
    from valuations
    inner join {{ ref('int_suspect_checks') }} as checks on checks.check_id in ('VALUE_IS_NOTIONAL', 'VALUE_ABOVE_NOTIONAL')
    union all
    select
        {{ judged_value() }}, checks.check_id,
        has_one_sign and valuation_amount * case direction_1 when 'BYER' then -1 when 'SLLR' then 1 end > checks.threshold * coalesce(notional, 0)
            as is_suspect,
        'valuation_amount' as column_name, amount_as_reported as reported_value, cast(null as string) as likely_value,
        'SIGN' as cause, cast(null as integer) as power_of_ten,
        list_value(day_text, {{ figure('valuation_amount') }} || ' ' || valuation_currency, direction_1) as facts
    from valuations
    {{ join_check('OPTION_SIGN') }}
    union all
    select
        {{ judged_value() }}, 'VALUE_SPIKE' as check_id, true as is_suspect,
        case when cause = 'CURRENCY' then 'valuation_currency' else 'valuation_amount' end as column_name,
        case when cause = 'CURRENCY' then valuation_currency else try_cast(valuation_amount as string) end as reported_value,
        case cause when 'CURRENCY' then near_currency when 'SIGN' then try_cast(-valuation_amount as string) end as likely_value,
        cause, power_of_ten,
        list_value(
            cast(valuation_date as string), {{ figure('valuation_amount') }} || ' ' || valuation_currency,
            {{ figure('near_amount') }} || ' ' || near_currency, cast(near_date as string)
        ) as facts
    from explained
    union all
    select
        {{ judged_value() }}, check_id, case when is_checked then false end as is_suspect,
        cast(null as string) as column_name, cast(null as string) as reported_value, {{ no_cause() }}, cast(null as string[]) as facts
    from sides
)

{{ suspects_and_counts('judgements') }}
