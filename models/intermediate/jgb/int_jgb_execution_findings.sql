{#- The end price is rounded up and amounts are truncated, as in JSDA's samples. -#}
with lines as (
    select
        *,
        {{ days_between('start_date', 'end_date') }} as days,
        cast(price as decimal(10, 7)) as unit_price,
        upper(message) like '%WI%' as is_when_issued
    from {{ ref('int_jgb_execution_lines') }}
),

worked as (
    select
        *,
        {{ whole_quotient('face_amount * unit_price', 100) }} as market_value,
        {{ whole_quotient('face_amount * cast(end_price as decimal(10, 7))', 100) }} as end_value,
        -- In ten-millionths, before rounding.
        {{ whole_quotient('cast(unit_price as decimal(20, 7)) * (36500 + cast(rate as decimal(17, 7)) * days) * 10000000', 36500) }} as end_price_units,
        {{ whole_quotient('start_amount * rate * days', 36500) }} as worked_interest,
        {{ whole_quotient('base_amount * fee_rate * days', 36500) }} as worked_fee,
        {{ whole_quotient('base_amount * collateral_percent', 100) }} as worked_collateral
    from lines
)

{%- set rules = [
    ['JSDA_CHECK_DIGIT', 'isin', isin_fails('isin'), "'The ISIN fails its check digit.'"],
    ['JSDA_DATE_ORDER', 'start_date', 'start_date < trade_date', "'It settles before it was traded.'"],
    ['JSDA_DATE_ORDER', 'end_date', 'end_date <= start_date', "'The end date is not after the start date.'"],
    ['JSDA_CANCELLATION', 'trade_number', 'is_cancellation and not has_counterpart',
        "'This cancels no loaded line. It must repeat the line exactly.'"],
    ['JSDA_MISSING', 'rate', "layout = 'outright' and is_when_issued and rate is null and price is null", "'A when-issued trade needs its rate.'"],
    ['JSDA_ARITHMETIC', 'end_price', "layout = 'gensaki' and days > 0 and end_price * 10000000 - end_price_units not in (0, 1)",
        "'The start price, rate and days give about ' || cast(cast(end_price_units as decimal(20, 0)) * 0.0000001 as string) || '.'"],
] %}
{%- for column in ['price', 'start_amount', 'accrued_interest'] %}
    {%- do rules.append([
        'JSDA_MISSING', column, "layout = 'outright' and not coalesce(is_when_issued, false) and " ~ column ~ ' is null',
        "'Only a when-issued trade, marked WI, may leave this empty.'"
    ]) %}
{%- endfor %}
{%- for column, scope, expected, words in [
    ['start_amount', "layout = 'outright'", 'market_value + cast(accrued_interest as bigint)', 'Face, price and accrued interest'],
    ['start_amount', "layout = 'gensaki'", 'market_value', 'Face and start price'],
    ['end_amount', "layout = 'gensaki'", 'end_value', 'Face and end price'],
    ['start_amount', "layout = 'repo' and collateral_type = '1'", 'worked_collateral', 'The base amount and the collateral ratio'],
    ['interest', "layout = 'repo' and days > 0", 'worked_interest', 'The collateral, its rate and the days'],
    ['fee', "layout = 'repo' and days > 0", 'worked_fee', 'The base amount, the fee rate and the days'],
] %}
    {%- do rules.append([
        'JSDA_ARITHMETIC', column, scope ~ ' and ' ~ column ~ ' <> ' ~ expected, "'" ~ words ~ " give ' || cast(" ~ expected ~ " as string) || '.'"
    ]) %}
{%- endfor %}

{{ notice_findings('worked', rules) }}
