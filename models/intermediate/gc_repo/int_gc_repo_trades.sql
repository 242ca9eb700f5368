{#- The letters are those of the outline's list of eligible trades. -#}
{%- set faults = [
    ['a', 'trades.basket not in (select baskets.basket from ' ~ ref('gc_repo_baskets') ~ ' as baskets)', 'the basket is not one that JSCC clears'],
    ['b', 'rounds.opens_at is null or trades.applied_at < rounds.opens_at', 'it was applied for outside the hours'],
    ['b', 'trades.applied_at >= rounds.opens_at and (trades.start_date <> rounds.allocation_date or ' ~ tokyo_date('trades.applied_at')
        ~ ' < trades.trade_date or trades.start_date not in (trades.trade_date, traded.next_business_day))',
        'the start date does not fit the trade date and the time of application'],
    ['c', 'trades.end_date > ' ~ plus_months('trades.trade_date', 'parameters.longest_months'), 'it runs for too long'],
    ['d', 'trades.end_date is null or trades.end_amount is null', 'its end is not fixed'],
    ['d', 'trades.end_date <= trades.start_date or not ended.is_business_day', 'its end is not a business day after its start'],
    ['e', 'trades.start_amount <= 0 or trades.start_amount % parameters.amount_unit <> 0', 'the start amount is not a positive multiple of the unit'],
    ['f', 'greatest(trades.start_amount, trades.end_amount) >= parameters.amount_limit', 'an amount is too large'],
    ['f', 'trades.end_amount <= 0 or trades.end_amount % 1 <> 0', 'the end amount is not positive whole yen'],
    ['g', "trades.price_basis = 'CLEAN'", 'it is not priced with accrued interest'],
    ['h', 'trades.has_repricing', 'it may be repriced'],
    ['i', 'trades.haircut_percent <> 0', 'it has a haircut'],
    ['j', '(deliverers.is_trust or receivers.is_trust) and trades.fund_code is null', 'a trust account needs a fund code'],
] %}

select
    trades.*,
    rounds.allocation_round,
    nullif(concat_ws(
        '; '
        {%- for letter, condition, words in faults %},
        case when {{ condition }} then '{{ letter }}: {{ words }}' end
        {%- endfor %}
    ), '') as reason
from {{ ref('stg_gc_repo_trades') }} as trades
inner join {{ ref('int_as_of') }} as as_of on trades.trade_date <= as_of.as_of_date
{{ join_parameters('int_gc_repo_parameters', "greatest(trades.trade_date, date '2000-01-01')") }}
asof left join {{ ref('int_gc_repo_rounds') }} as rounds on trades.applied_at <= rounds.closes_at
left join {{ ref('dim_dates') }} as traded on trades.trade_date = traded.calendar_date
left join {{ ref('dim_dates') }} as ended on trades.end_date = ended.calendar_date
left join {{ ref('stg_jscc_accounts') }} as deliverers on trades.deliverer_account = deliverers.account
left join {{ ref('stg_jscc_accounts') }} as receivers on trades.receiver_account = receivers.account
