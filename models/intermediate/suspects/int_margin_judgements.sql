-- False valuations would make a true margin look false.
with doubted_sides as (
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

days as not materialized (
    select
        fits.*,
        case
            when doubted.netting_set_id is not null then null
            -- A clearing house may settle each day's change, and then margin adds up while the value does not.
            when fits.fit = 'MARGIN_SIZE' and (us.is_ccp or them.is_ccp) then null
            else fits.fit
        end as verdict
    from {{ ref('int_margin_fits') }} as fits
    left join doubted on fits.pool_id = doubted.netting_set_id and fits.margin_date = doubted.calendar_date
    left join {{ ref('int_counterparties') }} as us on fits.counterparty_1 = us.party_id
    left join {{ ref('int_counterparties') }} as them on fits.counterparty_2 = them.party_id
),

misfits as (
    select
        pool_id, margin_date, verdict, held, net_value,
        is_far_above and abs(held) >= 30 * nullif(abs(lag(held) over by_day), 0) as has_leapt,
        count(case when verdict = 'FITS' then 1 end) over by_day as run_number
    from days
    where pool_id in (select unfit.pool_id from {{ ref('int_margin_fits') }} as unfit where unfit.fit <> 'FITS')
    window by_day as (partition by pool_id order by margin_date)
    qualify verdict <> 'FITS'
),

margins as not materialized (
    select *, margin_date as from_date, {{ far_future() }} as to_date from {{ ref('int_code_margins') }}
    where margin_kind = 'variation_margin' and coalesce(posted_currency, collected_currency) is not null
),

numbered as (
    select
        misfits.*, misfits.held / misfits.net_value as times, options.base_currency,
        margins.counterparty_1, margins.report_id, margins.from_date, margins.to_date,
        margins.posted_pre, margins.collected_pre, margins.posted_currency, margins.collected_currency,
        coalesce(reports.portfolio_id, reports.trade_id) as subject, reports.trade_id
    from misfits
    inner join margins on misfits.pool_id = margins.pool_id and misfits.margin_date = margins.margin_date
    inner join {{ ref('int_margins') }} as reports on margins.report_id = reports.report_id
    cross join {{ ref('int_options') }} as options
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

judged_days as (
    select pool_id, count(verdict) as day_count from days
    group by pool_id
),

portfolios as (
    select
        margins.counterparty_1, margins.report_id, margins.from_date, margins.to_date, coalesce(judged_days.day_count, 0) as judged_count,
        cast(null as string) as subject, cast(null as string) as trade_id, true as is_counted
    from margins
    left join judged_days on margins.pool_id = judged_days.pool_id
    where margins.next_margin_date = {{ far_future() }}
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
)

{{ suspects_and_counts('judgements') }}
