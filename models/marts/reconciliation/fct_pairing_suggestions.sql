{#- Look-alikes are numbered and matched first to first, which keeps the work linear however many there are. -#}
with trades as not materialized (
    select
        *,
        {%- for leg in ['leg1', 'leg2'] %}
        concat_ws(
            ' ', notional_currency_{{ leg }}, cast(notional_amount_{{ leg }} as string), cast(fixed_rate_{{ leg }} as string), floating_rate_indicator_{{ leg }}
        ) as {{ leg }}_text{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('dim_trades') }}
),

alone as (
    select
        trades.trade_id,
        trades.counterparty_1,
        trades.counterparty_2,
        trades.execution_timestamp,
        -- The economics as the party with the lower identifier sees them, so that both sides give the same text.
        concat_ws(
            ' ', least(trades.counterparty_1, trades.counterparty_2), greatest(trades.counterparty_1, trades.counterparty_2),
            asset_class, contract_type, cast(effective_date as string), cast(expiration_date as string),
            option_type, cast(strike_price as string), underlying_identification,
            case when trades.counterparty_1 < trades.counterparty_2 then direction_1 else {{ opposite('direction_1') }} end,
            case
                when (direction_2_leg1 = 'MAKE') = (trades.counterparty_1 > trades.counterparty_2) then leg2_text || ' for ' || leg1_text
                else leg1_text || ' for ' || leg2_text
            end
        ) as economics
    from trades
    inner join {{ ref('fct_reconciliation') }} as sides on {{ same_side('trades', 'sides') }}
    where sides.pairing_status in ('UNPAIRED', 'PENDING')
),

numbered as (
    select
        *,
        row_number() over (partition by economics, counterparty_1 order by execution_timestamp nulls last, trade_id) as ordinal
    from alone
)

select
    ours.trade_id,
    ours.counterparty_1,
    theirs.trade_id as suggested_trade_id,
    theirs.counterparty_1 as suggested_counterparty_1,
    'The same parties, product, dates, notionals and rates under another UTI.' as reason
from numbered as ours
inner join numbered as theirs
    on ours.economics = theirs.economics and ours.ordinal = theirs.ordinal and ours.counterparty_1 <> theirs.counterparty_1
union all
select
    alone.trade_id,
    alone.counterparty_1,
    theirs.trade_id as suggested_trade_id,
    theirs.counterparty_1 as suggested_counterparty_1,
    case
        when theirs.status <> 'OUTSTANDING' then 'The same UTI, but the other side is ' || lower(theirs.status) || '.'
        else 'The same UTI, but the other side names another counterparty.'
    end as reason
from alone
inner join trades as theirs on alone.trade_id = theirs.trade_id and alone.counterparty_2 = theirs.counterparty_1
