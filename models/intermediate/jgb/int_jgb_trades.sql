with sent as (
    select * from {{ ref('stg_jgb_sent_lines') }}
    where layout <> 'netting'
)

select
    trades.our_account || ' ' || trades.trade_id as trade_key,
    trades.trade_id,
    trades.load_id,
    trades.source_file,
    trades.source_row,
    trades.our_account,
    trades.counterparty,
    trades.fund,
    trades.isin,
    trades.side,
    trades.trade_date,
    trades.settlement_date,
    trades.face_amount,
    trades.settlement_amount,
    case when trades.side = 'DELIVER' then 1 else -1 end as sign,
    coalesce(trades.settlement_method, 'DVP') as settlement_method,
    trades.lot_exemption,
    coalesce(trades.trade_number, trades.trade_id) as trade_number,
    {%- for name in [
        'information_at', 'matched_at', 'netting_notice_at', 'netting_agreed_at', 'settled_at', 'message', 'remarks',
        'trade_type', 'traded_at', 'price', 'rate_percent', 'fee_percent', 'collateral_percent', 'is_taxable', 'sent_at', 'receiver_lacked_cash',
    ] %}
    trades.{{ name }},
    {%- endfor %}
    coalesce(trades.settled_date, {{ tokyo_date('trades.settled_at') }}) as settled_date,
    regexp_replace(replace(coalesce(trades.deadline, agreements.deadline), ':', ''), '^([0-9]{3})$', '0\1') as deadline,
    trades.columns_in_file like '%settled%' as has_settled_column,
    parameters.lot_face,
    parameters.face_unit,
    dates.previous_business_day,
    dates.is_business_day as is_due_on_business_day,
    agreements.method as agreed_method,
    coalesce(agreements.has_fail_charges, true) as has_fail_charges,
    coalesce(trades.is_cutoff_extended, agreements.is_cutoff_extended, false) as is_cutoff_extended,
    agreements.our_dealer_code,
    -- A repo's line has the id of its start alone, so its end goes by the number.
    (trades.our_account, trades.trade_id) in (select (sent.our_account, sent.trade_id) from sent)
    or (trades.our_account, trades.counterparty, trades.trade_date, coalesce(trades.trade_number, trades.trade_id)) in (
        select (sent.our_account, sent.counterparty, sent.notice_date, sent.book_trade_number) from sent
        where sent.layout <> 'outright'
    ) as is_sent,
    coalesce(agreements.dealer_code, trades.counterparty) as their_dealer_code,
    case
        when trades.face_amount <= 0 or trades.settlement_amount < 0 then 'its amounts are not positive'
        when coalesce(agreements.method, 'NONE') = 'NONE' then 'there is no netting agreement'
        when trades.settlement_method <> 'DVP' then 'it is not DVP'
        when trades.trade_date > dates.previous_business_day then 'it was agreed on the day'
        when trades.information_at > {{ tokyo_time('dates.previous_business_day', 'parameters.information_time') }} then 'its information came too late'
        when trades.matched_at > {{ tokyo_time('dates.previous_business_day', 'parameters.netting_match_time') }} then 'it was matched too late'
    end as gross_reason
from {{ ref('stg_jgb_trades') }} as trades
inner join {{ ref('int_as_of') }} as as_of on trades.trade_date <= as_of.as_of_date
{{ join_parameters('int_jgb_parameters', "greatest(trades.settlement_date, date '2000-01-01')") }}
left join {{ ref('int_dates') }} as dates on trades.settlement_date = dates.calendar_date
left join {{ ref('int_jgb_agreements') }} as agreements
    on trades.counterparty = agreements.counterparty and {{ is_in_force('agreements', 'trades.settlement_date') }}
where trades.is_cancelled is not true
