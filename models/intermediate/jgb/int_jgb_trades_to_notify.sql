select
    trades.*,
    {{ accrued_yen('periods', 'trades.settlement_date', 'trades.face_amount') }} as accrual,
    {{ exact_accrued_yen('periods', 'trades.settlement_date', 'trades.face_amount') }} as exact_accrual,
    {{ accrued_units('periods', 'trades.settlement_date') }} as accrued_units,
    periods.is_fixed,
    trades.settlement_amount - case when trades.trade_type = 'OUTRIGHT' then accrual else 0 end as priced_amount,
    {{ price_units_of('priced_amount', 'trades.face_amount') }} as usual_units,
    case
        when trades.price is not null then cast(trunc(trades.price * 10000000) as hugeint)
        -- The interest may have been worked out exactly, and not from a truncated figure per 100.
        when trades.trade_type = 'OUTRIGHT' and {{ value_at('trades.face_amount', 'usual_units') }} > priced_amount
            then {{ price_units_of('trades.settlement_amount - exact_accrual', 'trades.face_amount') }}
        else usual_units
    end as price_units,
    {{ value_at('trades.face_amount', 'price_units') }} as market_value,
    coalesce(strftime(trades.traded_at + interval 9 hour, '%H%M'), '0000') as trade_time
from {{ ref('int_jgb_trades') }} as trades
left join {{ ref('int_jgb_coupon_periods') }} as periods on trades.isin = periods.isin and {{ is_in_force('periods', 'trades.settlement_date') }}
left join {{ ref('int_jgb_notice_matches') }} as matches on trades.trade_key = matches.trade_key and matches.notice_trade_id is not null
where
    trades.trade_type is not null
    -- What we have sent is ours to correct. A line of theirs with another number and another face may well be another trade.
    and (
        matches.trade_key is null or trades.is_sent
        or (matches.trade_number <> trades.trade_number and 'face_amount' in list_transform(matches.differences, lambda field: field.column_name))
    )
