{#- Margin is called on the values of the day, or of one or two days before. It is wrong only if it fits none of the three. -#}
with whole_values as (
    select netting_set_id, exposure_date, case when unvalued_trade_count = 0 and trade_count > 0 then cast(net_value as double) end as same_day
    from {{ ref('int_set_exposures') }}
    where not is_bare
),

net_values as (
    select *, lag(same_day) over by_day as day_before, lag(same_day, 2) over by_day as two_days_before
    from whole_values
    window by_day as (partition by netting_set_id order by exposure_date)
),

-- False valuations would make a true margin look false.
doubted_sides as (
    select trade_id, counterparty_1, from_date, to_date from {{ ref('int_trend_judgements') }}
    where to_date = {{ far_future() }} and cause = 'CURRENCY'
    union all
    select trade_id, counterparty_1, from_date, from_date + 5 as to_date from {{ ref('int_valuation_judgements') }}
    where to_date = {{ far_future() }} and check_id in ('VALUE_IS_NOTIONAL', 'VALUE_ABOVE_NOTIONAL', 'VALUE_SPIKE')
),

doubted as (
    select distinct members.netting_set_id, days.calendar_date from {{ ref('int_netting_members') }} as members
    inner join doubted_sides on {{ same_side('members', 'doubted_sides') }}
    inner join {{ ref('int_history_days') }} as days on days.calendar_date >= doubted_sides.from_date and days.calendar_date < doubted_sides.to_date
),

margins as (
    select
        margins.counterparty_1, coalesce(reports.portfolio_id, reports.trade_id) as subject, reports.trade_id, margins.report_id,
        margins.margin_date as from_date, {{ far_future() }} as to_date, margins.next_margin_date = {{ far_future() }} as is_counted,
        margins.pool_id, margins.posted_pre, margins.collected_pre, margins.posted_currency, margins.collected_currency, options.base_currency,
        cast({{ margin_in_base('margins', 'collected', 'pre') }} - {{ margin_in_base('margins', 'posted', 'pre') }} as double) as held,
        case when doubted.netting_set_id is null then nullif(net_values.day_before, 0) end as net_value,
        list_filter(list_value(net_values.same_day, net_values.day_before, net_values.two_days_before), lambda item: item <> 0) as recent_values,
        -- A clearing house may settle each day's change, and then margin adds up while the value does not.
        coalesce(us.is_ccp or them.is_ccp, false) as is_cleared
    from {{ ref('int_code_margins') }} as margins
    inner join {{ ref('int_margins') }} as reports on margins.report_id = reports.report_id
    cross join {{ ref('int_options') }} as options
    {{ join_margin_rates('margins', 'margins.margin_date') }}
    left join net_values on margins.pool_id = net_values.netting_set_id and margins.margin_date = net_values.exposure_date
    left join doubted on margins.pool_id = doubted.netting_set_id and margins.margin_date = doubted.calendar_date
    left join {{ ref('int_counterparties') }} as us on margins.counterparty_1 = us.party_id
    left join {{ ref('int_counterparties') }} as them on margins.counterparty_2 = them.party_id
    where margins.margin_kind = 'variation_margin' and coalesce(margins.posted_currency, margins.collected_currency) is not null
),

days as (
    select
        margins.*,
        held / net_value as times,
        list_transform(recent_values, lambda item: held / item) as ratios,
        lag(held) over (partition by pool_id order by from_date) as held_before,
        list_min(list_transform(ratios, lambda item: abs(item))) >= 100
        and abs(held) >= 30 * nullif(abs(held_before), 0) as has_leapt,
        case
            when held = 0 or held is null or net_value is null then null
            -- A threshold in the agreement leaves margin well below the value.
            when len(list_filter(ratios, lambda item: abs(item) <= checks.threshold and abs(item) * checks.threshold * checks.threshold >= 1)) = 0
                then case when not is_cleared then 'MARGIN_SIZE' end
            when len(list_filter(ratios, lambda item: item > 0)) = 0 then 'MARGIN_DIRECTION'
            else 'FITS'
        end as verdict
    from margins
    {{ join_check('MARGIN_SIZE') }}
),

numbered as (
    select *, count(case when verdict = 'FITS' then 1 end) over (partition by pool_id order by from_date) as run_number from days
),

-- Margin that does not change is a balance under the minimum transfer amount.
runs as (
    select
        pool_id, run_number, verdict,
        count(*) as day_count,
        count(distinct collected_pre - posted_pre) as balance_count,
        bool_or(has_leapt) as has_leapt,
        median(abs(times)) as usual_times,
        case when (min(struct_pack(from_date, held))).held > 0 then 'collected' else 'posted' end as way
    from numbered
    where verdict <> 'FITS'
    group by pool_id, run_number, verdict
),

suspected as (
    select
        numbered.*, runs.day_count, runs.way, runs.usual_times,
        case runs.way when 'posted' then numbered.posted_pre else numbered.collected_pre end as amount,
        case runs.way when 'posted' then coalesce(posted_currency, collected_currency) else coalesce(collected_currency, posted_currency) end as currency,
        case when currency = base_currency then 'USD' else base_currency end as other_currency,
        {{ nearest_power('runs.usual_times', 1) }} as nearest_power
    from numbered
    inner join runs on numbered.pool_id = runs.pool_id and numbered.run_number = runs.run_number and numbered.verdict = runs.verdict
    inner join {{ ref('int_suspect_checks') }} as checks on runs.verdict = checks.check_id
    where runs.has_leapt or (runs.day_count >= coalesce(checks.least_evidence, checks.threshold) and runs.balance_count >= least(runs.day_count, 3))
),

explained as (
    select
        suspected.*,
        case
            when verdict = 'MARGIN_DIRECTION' then 'SWAPPED'
            when {{ times_apart('usual_times * other_norms.rough_yen', 'own_norms.rough_yen') }} <= 1.25 then 'CURRENCY'
            when {{ times_apart('usual_times', 'power(10, nearest_power)') }} <= 1.25 then 'SCALE'
        end as cause,
        case when cause = 'SCALE' then nearest_power end as power_of_ten
    from suspected
    left join {{ ref('currency_norms') }} as own_norms on suspected.currency = own_norms.currency
    left join {{ ref('currency_norms') }} as other_norms on suspected.other_currency = other_norms.currency
),

portfolios as (
    select *, count(verdict) over (partition by pool_id) as judged_count from days
),

judgements as (
    select
        counterparty_1, subject, trade_id, report_id, from_date, to_date, false as is_counted, verdict as check_id, true as is_suspect,
        'variation_margin_' || way || case when cause = 'CURRENCY' then '_currency' else '_pre_haircut' end as column_name,
        case when cause = 'CURRENCY' then currency else try_cast(amount as string) end as reported_value,
        case cause when 'CURRENCY' then other_currency when 'SWAPPED' then try_cast(posted_pre + collected_pre - amount as string) end as likely_value,
        cause, power_of_ten,
        list_value(
            cast(day_count as string), cast(from_date as string),
            {{ figure('held') }} || ' ' || base_currency, {{ figure('net_value') }} || ' ' || base_currency
        ) as facts
    from explained
    union all
    select
        {{ judged_value() }}, checks.check_id, case when judged_count >= coalesce(checks.least_evidence, checks.threshold) then false end as is_suspect,
        cast(null as string) as column_name, cast(null as string) as reported_value, {{ no_cause() }}, cast(null as string[]) as facts
    from portfolios
    inner join {{ ref('int_suspect_checks') }} as checks on checks.check_id in ('MARGIN_DIRECTION', 'MARGIN_SIZE')
    where is_counted
)

{{ suspects_and_counts('judgements') }}
