{#-
Each trade's latest valuation stands until the next, at the day's exchange rate.

Much can change a past day: a late valuation, margin or rate, a back-dated amendment. So each day is stored with a digest
of all that it was summed from, and is summed again when that differs.
-#}
{{ config(
    materialized='incremental', unique_key='calendar_date', meta={'digests_its_inputs': true}, post_hook="{{ note_progress() }}",
    pre_hook="{% set is_outside_history %}calendar_date not in (from {{ ref('int_history_days') }}){% endset %}{{ make_room(is_outside_history) }}",
) }}

with inputs as (
    select from_date, to_date, sum(valuation_digest) as digest from {{ ref('int_valuation_spans') }}
    group by from_date, to_date
    union all
    select from_date, to_date, sum({{ digest(['trade_id', 'counterparty_1', 'netting_set_id']) }}) from {{ ref('int_netting_members') }}
    group by from_date, to_date
    union all
    select calendar_date, calendar_date + 1, sum({{ digest(['currency', 'rate']) }}) from {{ ref('int_fx_rates') }}
    group by calendar_date
    union all
    select {{ far_past() }}, {{ far_future() }}, {{ digest(['base_currency']) }} from {{ ref('int_options') }}
),

digested as (
    select days.calendar_date, cast(sum(inputs.digest) as decimal(38, 0)) as day_digest
    from {{ ref('int_history_days') }} as days
    inner join inputs on days.calendar_date >= inputs.from_date and days.calendar_date < inputs.to_date
    group by days.calendar_date
),

days as (
    select * from digested
    {%- if last_load_taken() %}
    where not exists (select 1 from {{ this }} as kept where digested.calendar_date = kept.calendar_date and digested.day_digest = kept.day_digest)
    {%- endif %}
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
    where valuations.to_date > (select coalesce(min(days.calendar_date), {{ far_future() }}) from days)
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
    null as day_digest
from daily_values
group by netting_set_id, calendar_date
union all
select null, calendar_date, null, null, null, null, day_digest from days
