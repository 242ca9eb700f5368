{#- The two legs of a repo have one number, issue and face, and opposite sides. They make one line. -#}
{{ config(materialized='view') }}

with legs as (
    select
        *,
        concat_ws(
            chr(31), trade_type, our_account, counterparty, coalesce(fund, ''), trade_number, trade_date, isin, face_amount
        ) as repo_key,
        row_number() over (partition by repo_key, side order by settlement_date, settlement_amount, trade_id) as ordinal
    from {{ ref('int_jgb_trades_to_notify') }}
    where trade_type <> 'OUTRIGHT'
),

repos as (
    select
        starts.*,
        ends.settlement_date as end_date,
        ends.settlement_amount as end_amount,
        ends.price_units as end_price_units,
        ends.market_value as end_value,
        ends.accrual as end_accrual,
        ends.deadline as end_deadline,
        ends.settlement_date - starts.settlement_date as days,
        cast(coalesce(starts.rate_percent, ends.rate_percent) as decimal(17, 7)) as rate,
        cast(coalesce(starts.fee_percent, ends.fee_percent) as decimal(17, 7)) as fee_rate,
        cast(coalesce(starts.collateral_percent, ends.collateral_percent, 100) as decimal(17, 7)) as ratio,
        -- Rounded up, so that the ratio gives the collateral again when that is truncated.
        (cast(starts.settlement_amount as hugeint) * 1000000000 - 1) // nullif(cast(ratio * 10000000 as hugeint), 0) + 1 as base_amount,
        {{ whole_quotient('starts.settlement_amount * rate * days', 36500) }} as interest,
        {{ whole_quotient('cast(base_amount as decimal(20, 0)) * fee_rate * days', 36500) }} as fee
    from legs as starts
    left join legs as ends on starts.repo_key = ends.repo_key and starts.ordinal = ends.ordinal and starts.side <> ends.side
    where coalesce(starts.settlement_date <= ends.settlement_date, true)
)

select
    trade_id, our_account, counterparty, fund, isin, side, trade_date, trade_time, trade_number, message, face_amount, rate, end_date, end_amount,
    lower(trade_type) as layout,
    settlement_date as start_date,
    settlement_amount as start_amount,
    accrual as accrued_interest,
    coalesce(deadline, '0000') as start_deadline,
    coalesce(end_deadline, '0000') as end_deadline,
    {%- for name, value in {'price_units': 'price_units', 'end_price_units': 'end_price_units', 'end_accrued_interest': 'end_accrual'}.items() %}
    case when trade_type = 'GENSAKI' then {{ value }} end as {{ name }},
    {%- endfor %}
    case when trade_type = 'REPO' then ratio end as collateral_percent,
    {%- for name in ['base_amount', 'interest', 'fee_rate', 'fee'] %}
    case when trade_type = 'REPO' then {{ name }} end as {{ name }},
    {%- endfor %}
    case
        when coalesce(days, 0) = 0 then 'it has no other leg on another day with the same trade_number, trade date, issue and face'
        when rate is null then 'it has no rate_percent'
        when accrual is null then 'its issue is not in jgb_issues, or has no coupon there'
        when trade_type = 'GENSAKI' and coalesce(market_value <> settlement_amount or end_value <> end_amount, true)
            then 'no price of seven decimals, or not the one given, makes the amount of each leg'
        when trade_type = 'REPO' and settlement_method <> 'DVP' then 'it is not against cash'
        when trade_type = 'REPO' and repos.fee_rate is null then 'it has no fee_percent'
        when trade_type = 'REPO' and coalesce(settlement_amount + repos.interest - repos.fee <> end_amount, true)
            then 'its rate and fee do not make its end amount'
    end as missing_reason
from repos
