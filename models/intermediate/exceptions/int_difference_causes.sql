{#- Every kind of difference gets its cause here, from its two values and from those of the other fields of the same comparison. -#}
{{ config(materialized='view') }}
{%- set comparison = 'kind, metric_id, counterparty_1, subject, report_id, from_date, to_date' %}

with differences as (
    select * from {{ ref('int_difference_faults') }}
    union all
    select * from {{ ref('int_record_faults') }}
),

-- A number may be a list, and may have its currency or notation after a space.
parsed as (
    select
        differences.*,
        regexp_matches(elements.format, '(amount|price|^rate|^exchange_rate|^spread|^fraction)$') as is_number,
        elements.format = 'currency' and compared_column not like 'settlement%' as is_currency,
        {%- for side, text in [('our', 'our_report'), ('other', 'other_record')] %}
        case when is_number then list_transform(split(split_part({{ text }}, ' ', 1), ';'), lambda item: try_cast(item as double)) end as {{ side }}_numbers,
        case when is_currency then {{ text }} when is_number then nullif(regexp_extract({{ text }}, ' ([A-Z]{3})$', 1), '') end as {{ side }}_unit,
        case when elements.format in ('date', 'timestamp') then {{ text }} end as {{ side }}_time,
        case when not is_number then coalesce({{ text }}, '') when split_part({{ text }}, ' ', 1) <> '0' then {{ text }} else '' end as {{ side }}_or_nothing,
        {%- endfor %}
        case
            -- What a trade is worth to one party, it costs the other.
            when metric_id = 'unreconciled_valuations' then -1.0
            when other_record like '% bp' then 0.0001
            when other_record like '% decimal' then 10000.0
            else 1.0
        end as into_our_terms,
        regexp_replace(compared_column, '_currency|_amount|_(pre|post)_haircut', '') as money,
        regexp_replace(compared_column, 'posted|collected|^call|^put|payer|receiver|_leg[12]$', '') as twins
    from differences
    inner join {{ ref('elements') }} as elements on differences.compared_column = elements.column_name
),

related as (
    select
        *,
        list_extract(our_numbers, 1) as our_number,
        list_extract(other_numbers, 1) * into_our_terms as other_number,
        max(our_unit) over by_money as our_currency,
        max(other_unit) over by_money as other_currency,
        count(*) over by_twins = 2
        and min(our_or_nothing) over by_twins = min(other_or_nothing) over by_twins
        and max(our_or_nothing) over by_twins = max(other_or_nothing) over by_twins as is_swapped
    from parsed
    window by_money as (partition by {{ comparison }}, money), by_twins as (partition by {{ comparison }}, twins)
),

measured as (
    select
        related.*,
        case
            when len(our_numbers) = 1 and len(other_numbers) = 1 then {{ ratio('our_number', 'other_number') }}
            when
                len(our_numbers) = len(other_numbers)
                and len(list_filter({{ places_in('our_numbers') }}, lambda place: not coalesce(
                    abs(list_extract(our_numbers, place) * other_number - list_extract(other_numbers, place) * our_number)
                    <= 0.001 * abs(list_extract(our_numbers, place) * other_number),
                    false
                ))) = 0
                then {{ ratio('our_number', 'other_number') }}
        end as times,
        {{ nearest_power('our_number', 'other_number') }} as nearest_power,
        least(abs(our_number), abs(other_number)) as smaller,
        -- An amount in thousands or millions has lost its last digits.
        greatest(
            case when compared_column = 'valuation_amount' then cast(options.tolerance_valuation as double) end,
            case when smaller >= 20 and smaller = floor(smaller) and abs(nearest_power) >= 3 then 1 / smaller end,
            0.001
        ) as slack,
        {{ ratio('our_rates.rate', 'other_rates.rate') }} as exchange_rate
    from related
    cross join {{ ref('int_options') }} as options
    {%- for side in ['our', 'other'] %}
    left join {{ ref('int_fx_rates') }} as {{ side }}_rates
        on related.{{ side }}_currency = {{ side }}_rates.currency and related.from_date = {{ side }}_rates.calendar_date
    {%- endfor %}
),

named as (
    select
        *,
        case
            when compared_column in ('direction_1', 'direction_2_leg1') then case when our_report || other_record is not null then 'DIRECTION_REVERSED' end
            when is_swapped or (compared_column = 'option_type' and our_report || other_record in ('CALLPUTO', 'PUTOCALL')) then 'SWAPPED'
            -- The amount stands as it was, or has been converted at the day's rate.
            when our_currency <> other_currency
                then case when is_currency or abs(times - 1) <= slack or abs(times * exchange_rate - 1) <= 0.03 then 'CURRENCY' end
            when compared_column in ('exchange_rate', 'strike_price') and abs(our_number * other_number - 1) <= 0.005 and abs(times - 1) > 0.02 then 'INVERTED'
            when compared_column in ('exchange_rate_basis', 'strike_price_currency') and our_report = {{ reversed_pair('other_record') }} then 'INVERTED'
            when abs(times + 1) <= slack then 'SIGN'
            when abs(times / power(10, nearest_power) - 1) <= slack then 'SCALE'
            when
                length(our_time) > 10 and abs(
                    abs({{ epoch_seconds('try_cast(our_time as timestamp)') }} - {{ epoch_seconds('try_cast(other_time as timestamp)') }}) - 9 * 3600
                ) <= 300
                then 'TIME_ZONE'
            when
                substr(our_time, 6, 2) <> substr(our_time, 9, 2) and substr(our_time, 11) = substr(other_time, 11)
                and substr(our_time, 1, 10) = substr(other_time, 1, 5) || substr(other_time, 9, 2) || '-' || substr(other_time, 6, 2)
                then 'DAY_MONTH'
        end as own_cause
    from measured
),

-- A currency is the cause only if it explains its amounts too. A break in margin is one fault, so all its amounts must show the same.
agreed as (
    select
        *,
        case
            when own_cause = 'CURRENCY' and count(own_cause) over by_money < count(*) over by_money then null
            when min(coalesce(own_cause, '')) over by_fault = max(own_cause) over by_fault then own_cause
        end as cause
    from named
    window by_money as (partition by {{ comparison }}, money), by_fault as (partition by {{ comparison }}, column_name)
)

select distinct
    {{ fault_columns() }}, cause, case when cause = 'SCALE' then nearest_power end as power_of_ten,
    -- A fault with no column has several pairs of values, which reported_value lists.
    case when column_name is not null then our_report end as our_value, case when column_name is not null then other_record end as other_value
from agreed
union all
select {{ fault_columns() }}, null as cause, null as power_of_ten, null as our_value, null as other_value from differences
where compared_column is null
