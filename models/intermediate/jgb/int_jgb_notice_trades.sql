{#- The buy or sell code is the recipient's, so BUYI means that we receive the bonds at the start. -#}
with live as (
    select * from {{ ref('int_jgb_execution_lines') }}
    where not is_cancellation and line_id not in (select withdrawn.line_id from {{ ref('int_jgb_withdrawn_lines') }} as withdrawn)
),

-- A when-issued trade is notified again with its price: under its number, a branch of it, or else the same terms and rate.
renotified as (
    select unnest([first_notices.line_id, priced.line_id]) as line_id
    from live as first_notices
    inner join live as priced
        on first_notices.dealer_code = priced.dealer_code and first_notices.start_date = priced.start_date and first_notices.side_code = priced.side_code
        and first_notices.trade_number in (priced.trade_number, {{ stem_number('priced.trade_number') }})
    where first_notices.is_when_issued and priced.layout = 'outright' and priced.price is not null
),

marked as (
    select *, line_id in (select renotified.line_id from renotified) as is_renotified from live
),

standing as (
    select * from marked
    window alike as (partition by layout, dealer_code, fund, trade_date, start_date, side_code, isin, face_amount, rate, is_renotified)
    qualify not is_when_issued or (not is_renotified and count(*) filter (where is_when_issued) over (alike order by line_id) > count(price) over alike)
),

legs as (
    select
        *,
        unnest(case when layout = 'outright' then ['OUTRIGHT'] else ['START', 'END'] end) as leg
    from standing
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
    end as decimal(30, 5)) as settlement_amount,
    nullif(case when legs.leg = 'END' then legs.end_deadline else legs.start_deadline end, '0000') as deadline
from legs
inner join {{ ref('int_as_of') }} as as_of on coalesce(legs.trade_date <= as_of.as_of_date, true)
left join dealers on legs.dealer_code = dealers.dealer_code
