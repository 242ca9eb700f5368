{#- A day's charge is summed exactly, and the total is truncated to the yen once. Redemption ends a fail. -#}
with fails as (
    select
        trades.*,
        least(trades.settled_date, redemptions.payment_date, as_of.as_of_date) as end_date,
        not coalesce(least(trades.settled_date, redemptions.payment_date) <= as_of.as_of_date, false) as is_open
    from {{ ref('int_jgb_trades') }} as trades
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_jgb_payments') }} as redemptions
        on trades.isin = redemptions.isin and redemptions.is_redemption and trades.settlement_date < redemptions.payment_date
    where
        trades.is_tracked and trades.settlement_method = 'DVP'
        and trades.settlement_date < least(trades.settled_date, as_of.as_of_date)
),

rates as (
    select
        rate_percent,
        effective_date as from_date,
        lead(effective_date, 1, {{ far_future() }}) over (order by effective_date) as to_date
    from {{ ref('stg_jgb_reference_rates') }}
),

charges as (
    select
        {{ shared_days('rates', 'parameters') }},
        greatest(parameters.fail_charge_percent - rates.rate_percent, 0) as charge_percent
    from rates
    inner join {{ ref('int_jgb_parameters') }} as parameters on {{ overlap('rates', 'parameters') }}
),

rated as (
    select
        fails.trade_key,
        sum(least(charges.to_date, fails.end_date) - greatest(charges.from_date, fails.settlement_date)) as rated_days,
        sum((least(charges.to_date, fails.end_date) - greatest(charges.from_date, fails.settlement_date)) * charges.charge_percent) as percent_days
    from fails
    inner join charges on fails.settlement_date < charges.to_date and fails.end_date > charges.from_date
    group by fails.trade_key
),

charged as (
    select
        fails.*,
        cast(fails.end_date - fails.settlement_date as integer) as fail_days,
        case
            when rated.rated_days = fail_days then cast({{ whole_quotient('fails.settlement_amount * rated.percent_days', 36500) }} as decimal(30, 5))
        end as fail_charge
    from fails
    left join rated on fails.trade_key = rated.trade_key
)

select
    trade_id,
    our_account,
    counterparty,
    isin,
    side,
    face_amount,
    settlement_amount,
    settlement_date,
    end_date,
    is_open,
    fail_days,
    fail_charge,
    case when fail_charge is null then 'no reference rate is loaded for some of its days' end as missing_reason
from charged
