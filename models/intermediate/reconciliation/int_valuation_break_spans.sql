{#- A paired side is judged on the latest day that either side valued. Until then both valuations are missing. -#}
with paired as (
    select * from {{ ref('int_pairing_spans') }}
    where pairing_status = 'PAIRED'
),

converted as (
    select
        mismatches.*,
        {{ in_base('our_amount', 'our_currency', 'our_rates.rate') }} as our_base,
        {{ in_base('their_amount', 'their_currency', 'their_rates.rate') }} as their_base,
        options.tolerance_valuation
    from {{ ref('int_valuation_mismatches') }} as mismatches
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_fx_rates') }} as our_rates
        on mismatches.our_currency = our_rates.currency and mismatches.valuation_date = our_rates.calendar_date
    left join {{ ref('int_fx_rates') }} as their_rates
        on mismatches.their_currency = their_rates.currency and mismatches.valuation_date = their_rates.calendar_date
),

mismatches as (
    select
        *,
        case
            when our_amount is null or their_amount is null then true
            when our_currency = their_currency then true
            else {{ is_beyond('our_base', '(-their_base)', 'tolerance_valuation') }}
        end as is_break
    from converted
),

unsettled as (
    select * from mismatches
    where coalesce(is_break, true)
),

successors as (
    select
        trade_id,
        counterparty_1,
        valuation_date,
        prior_date
    from {{ ref('int_valuations') }}
    where trade_id in (select unsettled.trade_id from unsettled)
),

-- The next valuation of a side that valued that day follows it directly. That of a side which did not is itself a
-- mismatch, or falls on a day that the other side valued too.
valued_spans as (
    select
        unsettled.trade_id,
        unsettled.counterparty_1,
        unsettled.counterparty_2,
        unsettled.valuation_date as from_date,
        least(
            ours.valuation_date,
            theirs.valuation_date,
            lead(unsettled.valuation_date, 1, {{ far_future() }}) over (
                partition by unsettled.trade_id, unsettled.counterparty_1, unsettled.counterparty_2 order by unsettled.valuation_date
            )
        ) as to_date,
        case when unsettled.is_break then 'BREAK' else 'NOT_CHECKED' end as valuation_status,
        {{ decimal_text('unsettled.our_amount') }} || coalesce(' ' || unsettled.our_currency, '') as our_value,
        {{ decimal_text('unsettled.their_amount') }} || coalesce(' ' || unsettled.their_currency, '') as their_value
    from unsettled
    left join successors as ours on {{ same_side('unsettled', 'ours') }} and unsettled.valuation_date = ours.prior_date
    left join successors as theirs
        on
            unsettled.trade_id = theirs.trade_id and unsettled.counterparty_2 = theirs.counterparty_1
            and unsettled.valuation_date = theirs.prior_date
),

spans as (
    select
        paired.trade_id,
        paired.counterparty_1,
        {{ shared_days('paired', 'valued_spans') }},
        valued_spans.valuation_status,
        valued_spans.our_value,
        valued_spans.their_value
    from paired
    inner join valued_spans
        on {{ same_side('paired', 'valued_spans') }} and paired.counterparty_2 = valued_spans.counterparty_2
    union all
    select
        paired.trade_id,
        paired.counterparty_1,
        paired.from_date,
        least(paired.to_date, ours.first_date, theirs.first_date) as to_date,
        'BREAK' as valuation_status,
        null as our_value,
        null as their_value
    from paired
    left join {{ ref('int_latest_valuations') }} as ours on {{ same_side('paired', 'ours') }}
    left join {{ ref('int_latest_valuations') }} as theirs
        on paired.trade_id = theirs.trade_id and paired.counterparty_2 = theirs.counterparty_1
)

select
    spans.*,
    spans.to_date > as_of.as_of_date as is_current
from spans
inner join {{ ref('int_as_of') }} as as_of on spans.from_date <= as_of.as_of_date
where spans.from_date < spans.to_date
