{#- Each day's valuation is a report of its own, so it stands until a report for the same day replaces it. -#}
with valuations as not materialized (
    select
        odd.counterparty_1, odd.trade_id as subject, odd.trade_id, odd.report_id, odd.valuation_date as from_date,
        -- Terms that were corrected may have been the fault.
        coalesce(least(odd.replaced_date, case when terms.held_until <= terms.from_date then terms.to_date end), {{ far_future() }}) as to_date,
        false as is_counted,
        odd.valuation_amount, odd.valuation_currency, odd.delta, terms.direction_1, terms.notional_currency_leg1,
        cast(odd.valuation_amount as string) as amount_as_reported,
        cast(odd.valuation_date as string) as day_text,
        terms.contract_type in ('OPTN', 'SWPT') and terms.option_type in ('CALL', 'PUTO')
        -- Until the premium is paid, the value may be net of it.
        and coalesce(terms.option_premium_payment_date < odd.valuation_date, true) as has_one_sign,
        case
            when odd.valuation_currency = terms.notional_currency_leg1 then abs(cast(terms.notional_amount_leg1 as double))
            when odd.valuation_currency = terms.notional_currency_leg2 and terms.notional_amount_leg2 <> 0 then abs(cast(terms.notional_amount_leg2 as double))
            else abs(terms.notional_amount_leg1) * {{ ratio('leg_rates.rate', 'value_rates.rate') }}
        end as notional
    from {{ ref('int_odd_valuations') }} as odd
    inner join {{ ref('int_as_of') }} as as_of on odd.valuation_date between as_of.history_start and as_of.as_of_date
    inner join {{ ref('int_judged_terms') }} as terms
        on {{ same_side('odd', 'terms') }} and odd.valuation_date >= terms.from_date and odd.valuation_date < terms.to_date
    left join {{ ref('int_fx_rates') }} as value_rates on odd.valuation_currency = value_rates.currency and odd.valuation_date = value_rates.calendar_date
    left join {{ ref('int_fx_rates') }} as leg_rates on terms.notional_currency_leg1 = leg_rates.currency and odd.valuation_date = leg_rates.calendar_date
),

firsts as (
    select valuations.trade_id, valuations.counterparty_1, valuations.valuation_date, valuations.report_id from {{ ref('int_valuations') }} as valuations
    inner join {{ ref('int_valuation_jumps') }} as jumps
        on {{ same_side('valuations', 'jumps') }} and valuations.valuation_date = jumps.prior_date and jumps.was_first_false
),

spikes as (
    select
        counterparty_1, trade_id, report_id, valuation_date, replaced_date, valuation_amount, valuation_currency,
        prior_amount as near_amount, back_amount, prior_currency as near_currency
    from {{ ref('int_valuation_jumps') }}
    where is_false
    union all
    select
        jumps.counterparty_1, jumps.trade_id, firsts.report_id, jumps.prior_date, jumps.replaced_date, jumps.prior_amount, jumps.prior_currency,
        jumps.valuation_amount, jumps.back_amount, jumps.valuation_currency
    from {{ ref('int_valuation_jumps') }} as jumps
    inner join firsts on {{ same_side('jumps', 'firsts') }} and jumps.prior_date = firsts.valuation_date
    where jumps.was_first_false
),

explained as (
    select
        spikes.*,
        spikes.trade_id as subject, spikes.valuation_date as from_date, coalesce(spikes.replaced_date, {{ far_future() }}) as to_date, false as is_counted,
        cast(near_amount + coalesce(back_amount, near_amount) as double) / 2 as expected,
        {{ nearest_power('valuation_amount', 'expected') }} as nearest_power,
        case
            when valuation_currency <> near_currency then 'CURRENCY'
            when {{ ratio('valuation_amount', 'expected') }} between -1.5 and -0.67 then 'SIGN'
            when {{ ratio('valuation_amount / power(10, nearest_power)', 'expected') }} between 0.5 and 2 then 'SCALE'
        end as cause,
        case when cause = 'SCALE' then nearest_power end as power_of_ten
    from spikes
    inner join {{ ref('int_as_of') }} as as_of on spikes.valuation_date >= as_of.history_start
),

-- One more row for each side and check says whether its valuations could be judged.
sides as (
    select
        terms.counterparty_1, terms.subject, terms.trade_id, terms.report_id, terms.from_date, terms.to_date, terms.is_counted, checks.check_id,
        latest.trade_id is not null and case checks.check_id
            when 'VALUE_SPIKE' then latest.first_date < latest.valuation_date and terms.notional_amount_leg1 <> 0
            when 'VALUE_IS_NOTIONAL' then terms.notional_amount_leg1 <> 0
            when 'OPTION_SIGN' then terms.direction_1 is not null and terms.option_type in ('CALL', 'PUTO')
            else true
        end as is_checked
    from {{ ref('int_judged_terms') }} as terms
    inner join {{ ref('int_suspect_checks') }} as checks
        on checks.check_id in ('VALUE_SPIKE', 'VALUE_IS_NOTIONAL') or (checks.check_id in ('OPTION_SIGN', 'DELTA_PERCENT') and terms.option_type is not null)
    left join {{ ref('int_latest_valuations') }} as latest on {{ same_side('terms', 'latest') }}
    where terms.is_counted
),

judgements as (
    select
        {{ judged_value() }}, checks.check_id, abs(delta) > checks.threshold and abs(delta) <= 100 as is_suspect,
        'delta' as column_name, cast(delta as string) as reported_value, cast(null as string) as likely_value,
        'SCALE' as cause, 2 as power_of_ten, list_value(day_text) as facts
    from valuations
    {{ join_check('DELTA_PERCENT') }}
    union all
    select
        {{ judged_value() }}, checks.check_id, abs({{ ratio('abs(valuation_amount)', 'notional') }} - 1) <= checks.threshold as is_suspect,
        'valuation_amount' as column_name, amount_as_reported as reported_value, {{ no_cause() }},
        list_value(day_text, {{ figure('valuation_amount') }} || ' ' || valuation_currency, {{ figure('notional') }}) as facts
    from valuations
    {{ join_check('VALUE_IS_NOTIONAL') }}
    union all
    select
        {{ judged_value() }}, checks.check_id,
        has_one_sign and valuation_amount * case direction_1 when 'BYER' then -1 when 'SLLR' then 1 end > checks.threshold * coalesce(notional, 0)
            as is_suspect,
        'valuation_amount' as column_name, amount_as_reported as reported_value, cast(-valuation_amount as string) as likely_value,
        'SIGN' as cause, cast(null as integer) as power_of_ten,
        list_value(day_text, {{ figure('valuation_amount') }} || ' ' || valuation_currency, direction_1) as facts
    from valuations
    {{ join_check('OPTION_SIGN') }}
    union all
    select
        {{ judged_value() }}, 'VALUE_SPIKE' as check_id, true as is_suspect,
        case when cause = 'CURRENCY' then 'valuation_currency' else 'valuation_amount' end as column_name,
        case when cause = 'CURRENCY' then valuation_currency else cast(valuation_amount as string) end as reported_value,
        case cause when 'CURRENCY' then near_currency when 'SIGN' then cast(-valuation_amount as string) end as likely_value,
        cause, power_of_ten,
        list_value(
            cast(valuation_date as string), {{ figure('valuation_amount') }} || ' ' || valuation_currency,
            {{ figure('near_amount') }} || ' ' || near_currency
        ) as facts
    from explained
    union all
    select
        {{ judged_value() }}, check_id, case when is_checked then false end as is_suspect,
        cast(null as string) as column_name, cast(null as string) as reported_value, {{ no_cause() }}, cast(null as string[]) as facts
    from sides
)

{{ suspects_and_counts('judgements') }}
