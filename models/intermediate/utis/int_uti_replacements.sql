{#- A provisional UTI is one that a party made for itself while it waited, then cancelled and reported anew. -#}
with trades as not materialized (
    select
        trade_id,
        counterparty_1,
        prior_uti,
        execution_timestamp,
        status = 'ERRORED' as is_errored,
        concat_ws(
            ' ', counterparty_1, counterparty_2, cast(execution_timestamp as string), asset_class, cast(expiration_date as string),
            cast(notional_amount_leg1 as string), notional_currency_leg1, cast(fixed_rate_leg1 as string), direction_1, direction_2_leg1
        ) as economics
    from {{ ref('int_trades') }}
    where not is_dtcc
),

provisional as (
    select
        *,
        row_number() over (partition by economics order by trade_id) as ordinal
    from trades
    where is_errored and substr(trade_id, 1, 20) = counterparty_1
),

look_alikes as (
    select
        *,
        row_number() over (partition by economics order by trade_id) as ordinal
    from trades
    where
        not is_errored and substr(trade_id, 1, 20) <> counterparty_1
        and execution_timestamp in (select provisional.execution_timestamp from provisional)
        and economics in (select provisional.economics from provisional)
),

candidates as (
    select
        provisional_uti,
        uti,
        1 as preference,
        'stated in uti_facts' as basis
    from {{ ref('stg_uti_facts') }}
    where provisional_uti is not null
    union all
    select
        cancelled.trade_id as provisional_uti,
        trades.trade_id as uti,
        2 as preference,
        'named as the prior UTI, and cancelled' as basis
    from trades
    inner join trades as cancelled on trades.prior_uti = cancelled.trade_id and trades.counterparty_1 = cancelled.counterparty_1
    where cancelled.is_errored and not trades.is_errored
    union all
    select
        provisional.trade_id as provisional_uti,
        look_alikes.trade_id as uti,
        3 as preference,
        'cancelled, with the same terms under a UTI from another party' as basis
    from provisional
    inner join look_alikes on provisional.economics = look_alikes.economics and provisional.ordinal = look_alikes.ordinal
)

select
    provisional_uti,
    uti,
    basis
from candidates
qualify row_number() over (partition by provisional_uti order by preference, uti) = 1
