-- An option's strike is its rate. Its exchange_rate, if it is another figure, is judged as well.
with quotes as (
    select
        {{ judged_value() }}, is_dtcc, is_notional_capped, agreed_on, expiration_date,
        'exchange_rate' as column_name, cast(exchange_rate as decimal(38, 13)) as reported, exchange_rate_basis as pair,
        strike_price is not null as is_option,
        asset_class = 'CURR' and strike_price is null and (contract_type = 'FORW' or product_name like 'NA/Fwd%' or product_name like '%:NDF') as is_forward,
        notional_amount_leg1 as amount_1, notional_currency_leg1 as currency_1, notional_amount_leg2 as amount_2, notional_currency_leg2 as currency_2,
        'notional_amount_leg2' as amount_column, true as sets_amounts
    from {{ ref('int_judged_terms') }}
    where exchange_rate > 0 and not coalesce(asset_class = 'CURR' and strike_price = exchange_rate, false)
    union all
    select
        {{ judged_value() }}, is_dtcc, is_notional_capped, agreed_on, expiration_date,
        'strike_price' as column_name, cast(strike_price as decimal(38, 13)) as reported,
        case when strike_price_currency like '%/%' then strike_price_currency else exchange_rate_basis end as pair,
        true as is_option, false as is_forward,
        coalesce(call_amount, notional_amount_leg1) as amount_1, case when call_amount is null then notional_currency_leg1 else call_currency end as currency_1,
        coalesce(put_amount, notional_amount_leg2) as amount_2, case when put_amount is null then notional_currency_leg2 else put_currency end as currency_2,
        case when put_amount is null then 'notional_amount_leg2' else 'put_amount' end as amount_column,
        -- A digital or a target option pays an amount that its strike does not give.
        not is_dtcc or product_name like 'NA/O Van%' or product_name like '%:VanillaOption' as sets_amounts
    from {{ ref('int_judged_terms') }}
    where asset_class = 'CURR' and strike_price > 0 and coalesce(strike_price_notation, '1') <> '2'
),

-- Each piece of evidence as a rate for the pair in its reported order.
evidence as (
    select
        quotes.*,
        cast(reported as double) as rate,
        case
            when is_notional_capped or not sets_amounts or least(amount_1, amount_2) <= case when is_dtcc then 100 else 0 end then null
            when pair = currency_1 || '/' || currency_2 and currency_1 <> currency_2 then {{ ratio('amount_2', 'amount_1') }}
            when pair = currency_2 || '/' || currency_1 and currency_1 <> currency_2 then {{ ratio('amount_1', 'amount_2') }}
        end as by_amounts,
        {{ ratio('unit_rates.rate', 'quoted_rates.rate') }} as by_market,
        case when unit_norms.currency <> quoted_norms.currency then unit_norms.rough_yen / quoted_norms.rough_yen end as by_size,
        greatest(coalesce(cast({{ days_between('agreed_on', 'expiration_date') }} as double) / 365, 0), 0) as years,
        -- A forward is off the spot by the gap between the two interest rates.
        0.4 * greatest(coalesce(unit_norms.highest_rate, 1.5), coalesce(quoted_norms.highest_rate, 1.5)) * years as carry
    from quotes
    {%- for part, start in [('unit', 1), ('quoted', 5)] %}
    left join {{ ref('currency_norms') }} as {{ part }}_norms on substr(quotes.pair, {{ start }}, 3) = {{ part }}_norms.currency
    left join {{ ref('int_fx_rates') }} as {{ part }}_rates
        on substr(quotes.pair, {{ start }}, 3) = {{ part }}_rates.currency and quotes.agreed_on = {{ part }}_rates.calendar_date
    {%- endfor %}
),

gaps as (
    select
        *,
        -- DTCC's pairs are often in the wrong order, so its rates count either way up.
        {%- for name in ['amounts', 'market', 'size'] %}
        least({{ times_apart('rate', 'by_' + name) }}, case when is_dtcc then {{ times_apart('1 / rate', 'by_' + name) }} end) as off_{{ name }},
        {%- endfor %}
        coalesce(by_market, by_size) as by_currencies,
        try_cast(reported as string) as reported_value,
        {{ nearest_power('rate', 'coalesce(by_market, by_size)') }} as nearest_power,
        {{ nearest_power('rate', 'by_amounts') }} as power_of_amounts
    from evidence
),

judged as materialized (
    select
        gaps.*,
        case
            when is_dtcc then null
            -- Where the currencies bear the rate out, it is the amounts that are in each other's place.
            when {{ times_apart('1 / rate', 'by_amounts') }} <= 1 + inverse.threshold and off_amounts > 1 + 3 * inverse.threshold
                then not coalesce(1.15 * {{ times_apart('rate', 'by_currencies') }} < {{ times_apart('1 / rate', 'by_currencies') }}, false)
            when by_amounts is null or off_amounts < 1.1
                then {{ times_apart('1 / rate', 'by_currencies') }} < 1.5 and {{ times_apart('rate', 'by_currencies') }} > 4
            else false
        end as is_inverted,
        case when off_amounts > 1.1 then by_amounts else 1 / rate end as upright,
        coalesce({{ times_apart('by_amounts', 'by_currencies') }} < {{ times_apart('rate', 'by_currencies') }} / 1.15, false) as are_amounts_nearer,
        -- DTCC rounds amounts to two digits. A swap's notional may be reset, and an option may be geared.
        off_amounts > case when not is_forward then 3 when is_dtcc then 1.1 + legs.threshold else 1 + legs.threshold end as has_other_amounts,
        ln(off_market) > carry + case when is_option then 2 * ln(1 + market.threshold) + 0.15 * sqrt(years) else ln(1 + market.threshold) end as is_off_market,
        ln(off_size) > carry + ln(greatest(size.threshold, 1)) as is_out_of_range,
        case when not is_dtcc and {{ times_apart('rate / power(10, nearest_power)', 'by_currencies') }} <= 1.5 then nearest_power end as power_of_ten
    from gaps
    {{ join_check('FX_INVERTED', 'inverse') }}
    {{ join_check('FX_LEGS', 'legs') }}
    {{ join_check('FX_MARKET', 'market') }}
    {{ join_check('FX_RANGE', 'size') }}
),

judgements as (
    select
        {{ judged_value() }}, 'FX_INVERTED' as check_id, is_inverted as is_suspect, column_name, reported_value,
        case when is_inverted then try_cast(try_cast({{ significant('upright', 6) }} as decimal(24, 12)) as string) end as likely_value,
        'INVERTED' as cause, cast(null as integer) as power_of_ten,
        list_value(pair, {{ estimate('case when off_amounts > 1.1 then by_amounts else by_currencies end') }}) as facts
    from judged
    union all
    {%- for check_id, is_suspect, usual in [('FX_MARKET', 'is_off_market', 'by_market'), ('FX_RANGE', 'is_out_of_range', 'by_size')] %}
    select
        {{ judged_value() }}, '{{ check_id }}' as check_id, {{ is_suspect }} as is_suspect, column_name, reported_value,
        cast(null as string) as likely_value, case when power_of_ten is not null then 'SCALE' end as cause, power_of_ten,
        list_value(pair, {{ figure(usual) if usual == 'by_market' else estimate(usual) }}, cast(agreed_on as string)) as facts
    from judged
    union all
    {%- endfor %}
    -- A rate that is suspect by itself explains its amounts.
    select
        {{ judged_value() }}, 'FX_LEGS' as check_id,
        has_other_amounts and not coalesce(is_inverted or is_off_market or is_out_of_range, false) as is_suspect,
        case when are_amounts_nearer then column_name else amount_column end as column_name,
        case when are_amounts_nearer then reported_value else try_cast(amount_2 as string) end as reported_value, cast(null as string) as likely_value,
        case
            when is_dtcc then null
            when {{ times_apart('1 / rate', 'by_amounts') }} <= 1.01 then 'SWAPPED'
            when {{ times_apart('rate / power(10, power_of_amounts)', 'by_amounts') }} <= 1.01 then 'SCALE'
        end as cause,
        cast(null as integer) as power_of_ten,
        list_value(
            {{ figure('amount_1') }} || ' ' || currency_1, {{ figure('amount_2') }} || ' ' || currency_2,
            {{ figure('by_amounts') }} || ' ' || pair, {{ figure('reported') }}
        ) as facts
    from judged
)

{{ suspects_and_counts('judgements') }}
