{#- A paired side is judged on the latest UTC date that both valued, unless a later valuation is overdue from either. -#}
{%- set side %}trade_id, counterparty_1, counterparty_2{% endset %}

with paired as (
    select * from {{ ref('int_pairing_spans') }}
    where pairing_status = 'PAIRED'
),

firsts as (
    select
        {{ side }},
        min(first_date) as first_valued,
        min(case when has_both then first_date end) as first_compared
    from {{ ref('int_first_comparisons') }}
    group by {{ side }}
),

troubled as (
    select {{ side }}, min(utc_date) as first_unsettled from {{ ref('int_valuation_pairs') }}
    where not is_plainly_agreed
    group by {{ side }}
),

-- Whatever is wrong with one date stands until both sides have valued a later one.
unsettled as (
    select
        pairs.*,
        min(case when pairs.has_both then pairs.valuation_date end) over (
            partition by pairs.trade_id, pairs.counterparty_1, pairs.counterparty_2
            order by pairs.utc_date desc rows between unbounded preceding and 1 preceding
        ) as next_compared
    from {{ ref('int_valuation_pairs') }} as pairs
    inner join troubled
        on {{ same_side('pairs', 'troubled') }} and pairs.counterparty_2 = troubled.counterparty_2 and pairs.utc_date >= troubled.first_unsettled
    qualify not pairs.is_plainly_agreed
),

converted as (
    select
        unsettled.*,
        {{ in_base('our_amount', 'our_currency', 'our_rates.rate') }} as our_base,
        {{ in_base('their_amount', 'their_currency', 'their_rates.rate') }} as their_base,
        case
            when not has_both or our_currency = their_currency then true
            else {{ is_beyond('our_base', '(-their_base)', 'options.tolerance_valuation') }}
        end as is_break,
        case when has_both then valuation_date else dates.reporting_deadline + 1 end as from_date
    from unsettled
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_dates') }} as dates on unsettled.valuation_date = dates.calendar_date
    left join {{ ref('int_fx_rates') }} as our_rates on unsettled.our_currency = our_rates.currency and unsettled.utc_date = our_rates.calendar_date
    left join {{ ref('int_fx_rates') }} as their_rates
        on unsettled.their_currency = their_rates.currency and unsettled.utc_date = their_rates.calendar_date
),

beginnings as (
    select
        sides.*,
        firsts.first_valued,
        firsts.first_compared,
        dates.reporting_deadline + 1 as overdue_date
    from (select {{ side }}, min(from_date) as paired_from from paired group by {{ side }}) as sides
    left join firsts on {{ same_side('sides', 'firsts') }} and sides.counterparty_2 = firsts.counterparty_2
    left join {{ ref('int_dates') }} as dates on sides.paired_from = dates.calendar_date
    where coalesce(firsts.first_compared > sides.paired_from, true)
),

-- Each status holds until its own end or the next change, whichever comes first.
changes ({{ side }}, from_date, end_date, utc_date, valuation_status, our_value, their_value) as (
    select
        {{ side }}, from_date, next_compared, utc_date,
        case when is_break then 'BREAK' else 'NOT_CHECKED' end,
        {{ decimal_text('our_amount') }} || coalesce(' ' || our_currency, ''),
        {{ decimal_text('their_amount') }} || coalesce(' ' || their_currency, '')
    from converted
    where coalesce(is_break, true)
    union all
    select {{ side }}, least(paired_from, first_valued), first_compared, null, 'PENDING', null, null from beginnings
    union all
    select {{ side }}, overdue_date, first_valued, null, 'BREAK', null, null from beginnings
    union all
    select {{ side }}, first_valued, first_compared, null, 'PENDING', null, null from beginnings
    where first_valued > overdue_date
),

statuses as (
    select
        *,
        least(end_date, lead(from_date, 1, {{ far_future() }}) over (partition by {{ side }} order by from_date, utc_date nulls first)) as to_date
    from changes
    where from_date < coalesce(end_date, {{ far_future() }})
),

spans as (
    select
        paired.trade_id,
        paired.counterparty_1,
        {{ shared_days('paired', 'statuses') }},
        statuses.valuation_status,
        statuses.our_value,
        statuses.their_value
    from paired
    inner join statuses on {{ same_side('paired', 'statuses') }} and paired.counterparty_2 = statuses.counterparty_2
)

select
    spans.*,
    spans.to_date > as_of.as_of_date as is_current
from spans
inner join {{ ref('int_as_of') }} as as_of on spans.from_date <= as_of.as_of_date
where spans.from_date < spans.to_date
