{#- The buy or sell code is the recipient's, so BUYI means that we receive the bonds at the start. -#}
with legs as (
    select
        *,
        unnest(case when layout = 'outright' then ['OUTRIGHT'] else ['START', 'END'] end) as leg
    from {{ ref('int_jgb_execution_lines') }}
    where not is_cancellation and not has_counterpart
),

dealers as (
    select
        dealer_code,
        min(counterparty) as counterparty
    from {{ ref('stg_jgb_netting_agreements') }}
    group by dealer_code
)

select
    legs.line_id || '-' || legs.leg as notice_trade_id,
    legs.source_file,
    legs.source_row,
    legs.layout,
    legs.leg,
    legs.trade_number,
    coalesce(dealers.counterparty, legs.dealer_code) as counterparty,
    legs.fund,
    legs.isin,
    case when legs.side_code in ('BUYI', 'SELL') then case when (legs.side_code = 'BUYI') = (legs.leg = 'END') then 'DELIVER' else 'RECEIVE' end end
        as side,
    legs.trade_date,
    case when legs.leg = 'END' then legs.end_date else legs.start_date end as settlement_date,
    cast(legs.face_amount as decimal(30, 5)) as face_amount,
    cast(case
        when legs.leg <> 'END' then legs.start_amount
        when legs.layout = 'gensaki' then legs.end_amount
        else legs.start_amount + legs.interest - legs.fee
    end as decimal(30, 5)) as settlement_amount
from legs
inner join {{ ref('int_as_of') }} as as_of on coalesce(legs.trade_date <= as_of.as_of_date, true)
left join dealers on legs.dealer_code = dealers.dealer_code
