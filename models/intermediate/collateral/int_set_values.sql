{#- Each trade's latest valuation stands until the next, at the day's exchange rate. -#}
with valued as (
    select
        members.netting_set_id,
        valuations.valuation_currency,
        {{ shared_days('members', 'valuations') }},
        count(*) as valued_count,
        sum(valuations.valuation_amount) as amount,
        sum(greatest(valuations.valuation_amount, 0)) as gains
    from {{ ref('int_netting_members') }} as members
    inner join {{ ref('int_valuation_spans') }} as valuations
        on {{ same_side('members', 'valuations') }} and {{ overlap('members', 'valuations') }}
    group by all
),

currency_values as (
    {{ span_totals('valued', 'netting_set_id, valuation_currency', {
        'valued_count': 'valued_count', 'amount': 'cast(amount as decimal(36, 5))', 'gains': 'cast(gains as decimal(36, 5))',
    }) }}
),

daily_values as (
    select
        spans.netting_set_id,
        days.calendar_date,
        spans.valued_count,
        {{ in_base('cast(spans.amount as decimal(30, 5))', 'spans.valuation_currency', 'rates.rate') }} as value_base,
        {{ in_base('cast(spans.gains as decimal(30, 5))', 'spans.valuation_currency', 'rates.rate') }} as gains_base
    from currency_values as spans
    inner join {{ ref('int_history_days') }} as days on spans.from_date <= days.calendar_date and spans.to_date > days.calendar_date
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_fx_rates') }} as rates on spans.valuation_currency = rates.currency and days.calendar_date = rates.calendar_date
    where spans.valued_count > 0
)

select
    netting_set_id,
    calendar_date,
    sum(valued_count) as valued_count,
    sum(case when value_base is null or gains_base is null then valued_count else 0 end) as missing_rate_count,
    {{ whole_sum('value_base') }} as net_value,
    {{ whole_sum('gains_base') }} as positive_value
from daily_values
group by netting_set_id, calendar_date
