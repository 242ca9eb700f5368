select
    trades.* replace (
        case when deliverers.is_trust then coalesce(trades.deliverer_fund_code, trades.fund_code) end as deliverer_fund_code,
        case when receivers.is_trust then coalesce(trades.receiver_fund_code, trades.fund_code) end as receiver_fund_code
    ),
    rounds.allocation_round,
    -- The letters are those of the outline's list of eligible trades.
    nullif(concat_ws(
        '; ',
        case
            when not exists (
                select 1 from {{ ref('int_gc_repo_baskets') }} as baskets
                where baskets.basket = trades.basket and baskets.issue_type is not null and {{ is_in_force('baskets', 'trades.start_date') }}
            ) then 'a: the basket is not one that JSCC clears'
        end,
        case when rounds.opens_at is null or trades.applied_at < rounds.opens_at then 'b: it was applied for outside the hours' end,
        case
            when
                trades.applied_at >= rounds.opens_at
                and (
                    trades.start_date <> rounds.allocation_date
                    or {{ tokyo_date('trades.applied_at') }} < trades.trade_date
                    or trades.start_date not in (trades.trade_date, traded.next_business_day)
                )
                then 'b: the start date does not fit the trade date and the time of application'
        end,
        case when trades.end_date > {{ plus_months('trades.trade_date', 'parameters.longest_months') }} then 'c: it runs for too long' end,
        case when trades.end_date is null or trades.end_amount is null then 'd: its end is not fixed' end,
        case when trades.end_date <= trades.start_date or not ended.is_business_day then 'd: its end is not a business day after its start' end,
        case
            when trades.start_amount <= 0 or trades.start_amount % parameters.amount_unit <> 0
                then 'e: the start amount is not a positive multiple of the unit'
        end,
        case when greatest(trades.start_amount, trades.end_amount) >= parameters.amount_limit then 'f: an amount is too large' end,
        case when trades.end_amount <= 0 or trades.end_amount % 1 <> 0 then 'f: the end amount is not positive whole yen' end,
        case when trades.price_basis = 'CLEAN' then 'g: it is not priced with accrued interest' end,
        case when trades.has_repricing then 'h: it may be repriced' end,
        case when trades.haircut_percent <> 0 then 'i: it has a haircut' end,
        case
            when
                trades.fund_code is null
                and ((deliverers.is_trust and trades.deliverer_fund_code is null) or (receivers.is_trust and trades.receiver_fund_code is null))
                then 'j: a trust account needs a fund code'
        end
    ), '') as reason
from {{ ref('stg_gc_repo_trades') }} as trades
inner join {{ ref('int_as_of') }} as as_of on trades.trade_date <= as_of.as_of_date
{{ join_parameters('int_gc_repo_parameters', "greatest(trades.trade_date, date '2000-01-01')") }}
asof left join {{ ref('int_gc_repo_rounds') }} as rounds on trades.applied_at <= rounds.closes_at
left join {{ ref('int_dates') }} as traded on trades.trade_date = traded.calendar_date
left join {{ ref('int_dates') }} as ended on trades.end_date = ended.calendar_date
left join {{ ref('int_jscc_accounts') }} as deliverers on trades.deliverer_account = deliverers.account
left join {{ ref('int_jscc_accounts') }} as receivers on trades.receiver_account = receivers.account
