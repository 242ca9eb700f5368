{#- Rates are compared by their range over a month and the one before, in logarithms, so that a market's own moves pass. -#}
with monthly as (
    select
        source_file,
        load_sequence,
        base_currency,
        quote_currency,
        year(rate_date) * 12 + month(rate_date) as month_number,
        ln(cast(min(rate) as double)) as low,
        ln(cast(max(rate) as double)) as high
    from {{ ref('stg_fx_quotes') }}
    where rate > 0
    group by all
),

both_ways as (
    select source_file, load_sequence, base_currency, quote_currency, month_number, low, high from monthly
    union all
    select source_file, load_sequence, quote_currency, base_currency, month_number, -high, -low from monthly
    where base_currency <> quote_currency
),

spread as (
    select
        *,
        unnest(list_value(month_number, month_number + 1)) as period_number
    from both_ways
),

by_file as (
    select source_file, base_currency, quote_currency, period_number, min(low) as low, max(high) as high
    from spread
    group by source_file, load_sequence, base_currency, quote_currency, period_number
),

pairs as (
    select
        base_currency,
        quote_currency,
        period_number,
        min(struct_pack(low, source_file)) as lowest,
        max(struct_pack(low, source_file)) as dearest,
        min(struct_pack(high, source_file)) as cheapest
    from by_file
    group by base_currency, quote_currency, period_number
),

gaps (currencies, source_files, gap) as (
    -- A currency against itself.
    select base_currency || '/' || quote_currency, list_value(source_file), greatest(low, -high)
    from by_file where base_currency = quote_currency
    union all
    -- One file against another.
    select base_currency || '/' || quote_currency, list_value(dearest.source_file, cheapest.source_file), dearest.low - cheapest.high
    from pairs where base_currency < quote_currency
    union all
    -- Round three currencies and back, which should leave what it began with.
    select
        leg_1.base_currency || '/' || leg_2.base_currency || '/' || leg_3.base_currency,
        list_value(leg_1.lowest.source_file, leg_2.lowest.source_file, leg_3.lowest.source_file),
        leg_1.lowest.low + leg_2.lowest.low + leg_3.lowest.low
    from pairs as leg_1
    inner join pairs as leg_2 on leg_1.quote_currency = leg_2.base_currency and leg_1.period_number = leg_2.period_number
    inner join pairs as leg_3
        on leg_2.quote_currency = leg_3.base_currency and leg_1.base_currency = leg_3.quote_currency and leg_1.period_number = leg_3.period_number
    where leg_1.base_currency < least(leg_2.base_currency, leg_3.base_currency) and leg_2.base_currency <> leg_3.base_currency
),

named as (
    select
        gaps.currencies,
        unnest(gaps.source_files) as source_file
    from gaps
    inner join {{ ref('int_options') }} as options on gaps.gap > ln(1 + cast(options.rate_gap as double))
)

select
    currencies,
    {{ list_text('array_sort(array_agg(distinct source_file))', ', ') }} as source_files
from named
group by currencies
