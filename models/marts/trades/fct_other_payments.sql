select
    payments.trade_id,
    nullif(payments.side, '') as counterparty_1,
    payments.payment_type,
    payments.payment_date,
    payments.payer,
    payments.receiver,
    payments.amount,
    payments.currency,
    payments.report_id,
    payments.payment_number
from {{ ref('int_reported_payments') }} as payments
inner join {{ ref('int_as_of') }} as as_of on payments.event_at < as_of.as_of_end
left join {{ ref('int_errored_sides') }} as errored on payments.trade_id = errored.trade_id and payments.side = errored.side
where errored.trade_id is null
qualify {{ is_latest_payment('payments.trade_id, payments.side') }}
