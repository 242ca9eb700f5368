{#- Each firm picks its own hour, so valuations meet by UTC date: Tokyo's close and London's are then one day. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_valuation_changed('kept', 'utc_date', days_before=1)) }}", post_hook="{{ note_progress() }}") }}

-- The last hours of a UTC date are the next day in Tokyo, so a change reaches back one date.
with reported as not materialized (
    select *, {{ utc_date('valued_at') }} as utc_date from {{ ref('int_reported_valuations') }} as valued
    where {{ is_day_changed('valued.valuation_date', 'first_valued', days_before=1) }}
),

compared as {{ materialized_if_few() }} (
    select * from reported
    where {{ is_valuation_changed('reported', 'utc_date', days_before=1) }}
),

daily as (
    select trade_id, counterparty_1, utc_date, valuation_date, valuation_amount, valuation_currency from compared
    where {{ is_last_of_day('compared', 'utc_date') }}
),

named as (
    select distinct trade_id, side as counterparty_1, counterparty_2 from {{ ref('int_action_queue') }}
    {%- if last_load_taken() %}
    where trade_id in (select daily.trade_id from daily)
    {%- endif %}
),

-- Any that have named each other, paired or not, so that an amendment which pairs them needs no earlier day.
pairs as materialized (
    select ours.* from named as ours
    inner join named as theirs
        on ours.trade_id = theirs.trade_id and ours.counterparty_1 = theirs.counterparty_2 and ours.counterparty_2 = theirs.counterparty_1
),

valuations as (
    select daily.*, pairs.counterparty_2 from daily
    inner join pairs on {{ same_side('daily', 'pairs') }}
)

select
    coalesce(ours.trade_id, theirs.trade_id) as trade_id,
    coalesce(ours.counterparty_1, theirs.counterparty_2) as counterparty_1,
    coalesce(ours.counterparty_2, theirs.counterparty_1) as counterparty_2,
    coalesce(ours.utc_date, theirs.utc_date) as utc_date,
    greatest(ours.valuation_date, theirs.valuation_date) as valuation_date,
    ours.valuation_amount as our_amount,
    ours.valuation_currency as our_currency,
    theirs.valuation_amount as their_amount,
    theirs.valuation_currency as their_currency,
    ours.utc_date is not null and theirs.utc_date is not null as has_both,
    coalesce(
        ours.valuation_currency = theirs.valuation_currency
        and not {{ is_beyond('ours.valuation_amount', '(-theirs.valuation_amount)', 'options.tolerance_valuation') }},
        false
    ) as is_plainly_agreed
from valuations as ours
full join valuations as theirs
    on
        ours.trade_id = theirs.trade_id
        and ours.counterparty_1 = theirs.counterparty_2
        and ours.counterparty_2 = theirs.counterparty_1
        and ours.utc_date = theirs.utc_date
cross join {{ ref('int_options') }} as options
-- So that later builds can skip the old days unread.
order by utc_date
