select
    trades.*,
    {{ accrued_yen('periods', 'trades.settlement_date', 'trades.face_amount') }} as accrual,
    {{ exact_accrued_yen('periods', 'trades.settlement_date', 'trades.face_amount') }} as exact_accrual,
    {{ accrued_units('periods', 'trades.settlement_date') }} as accrued_units,
    periods.is_fixed,
    trades.settlement_amount - case when trades.trade_type = 'OUTRIGHT' then accrual else 0 end as priced_amount,
    -- Amounts are truncated, so a price that is worked back from one is rounded up.
    coalesce(
        cast(trunc(trades.price * 10000000) as hugeint),
        (cast(priced_amount as hugeint) * 1000000000 + cast(trades.face_amount as hugeint) - 1) // nullif(cast(trades.face_amount as hugeint), 0)
    ) as price_units,
    {{ value_at('trades.face_amount', 'price_units') }} as market_value,
    coalesce(strftime(trades.traded_at + interval 9 hour, '%H%M'), '0000') as trade_time
from {{ ref('int_jgb_trades') }} as trades
left join {{ ref('int_jgb_coupon_periods') }} as periods on trades.isin = periods.isin and {{ is_in_force('periods', 'trades.settlement_date') }}
anti join {{ ref('int_jgb_notice_matches') }} as matches on trades.trade_key = matches.trade_key and matches.notice_trade_id is not null
where trades.trade_type is not null
