{#- Each trade's latest valuation stands until the next, at the day's exchange rate. -#}
{{ config(
    materialized='incremental', meta={'digests_its_inputs': ['int_exposure_days', 'int_netting_members', 'int_valuation_spans', 'int_fx_rates']},
    pre_hook="{{ make_room(is_day_outdated('int_exposure_days')) }}", post_hook="{{ note_progress() }}",
) }}

with days as materialized (
    select * from {{ ref('int_exposure_days') }} as days
    where {{ is_day_lacking('days') }}
),

valued as (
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
    where {{ is_since('valuations.to_date', 'days', 'calendar_date') }}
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
        days.day_digest,
        spans.valued_count,
        {{ in_base('spans.amount', 'spans.valuation_currency', 'rates.rate') }} as value_base,
        {{ in_base('spans.gains', 'spans.valuation_currency', 'rates.rate') }} as gains_base
    from currency_values as spans
    inner join days on spans.from_date <= days.calendar_date and spans.to_date > days.calendar_date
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
    {{ whole_sum('gains_base') }} as positive_value,
    day_digest
from daily_values
group by netting_set_id, calendar_date, day_digest
union all
select null, calendar_date, null, null, null, null, day_digest from days
