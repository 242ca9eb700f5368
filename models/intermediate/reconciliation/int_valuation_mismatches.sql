{{ config(materialized='incremental', pre_hook="{{ make_room(is_revalued) }}", post_hook="{{ note_progress() }}") }}

with pairs as (
    select distinct
        trade_id,
        counterparty_1,
        counterparty_2
    from {{ ref('int_pair_spans') }}
),

valuations as (
    select
        pairs.*,
        valued.valuation_date,
        valued.valuation_amount,
        valued.valuation_currency
    from {{ ref('int_valuations') }} as valued
    inner join pairs on {{ same_side('valued', 'pairs') }}
    where {{ is_revalued(last_load_taken(), 'valued') }}
)

select
    coalesce(ours.trade_id, theirs.trade_id) as trade_id,
    coalesce(ours.counterparty_1, theirs.counterparty_2) as counterparty_1,
    coalesce(ours.counterparty_2, theirs.counterparty_1) as counterparty_2,
    coalesce(ours.valuation_date, theirs.valuation_date) as valuation_date,
    ours.valuation_amount as our_amount,
    ours.valuation_currency as our_currency,
    theirs.valuation_amount as their_amount,
    theirs.valuation_currency as their_currency
from valuations as ours
full join valuations as theirs
    on
        ours.trade_id = theirs.trade_id
        and ours.counterparty_1 = theirs.counterparty_2
        and ours.counterparty_2 = theirs.counterparty_1
        and ours.valuation_date = theirs.valuation_date
cross join {{ ref('int_options') }} as options
where
    not coalesce(
        ours.valuation_currency = theirs.valuation_currency
        and not {{ is_beyond('ours.valuation_amount', '(-theirs.valuation_amount)', 'options.tolerance_valuation') }},
        false
    )
