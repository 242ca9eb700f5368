{%- set fields = {
    'payment_type': 'other_payment_type', 'payment_date': 'other_payment_date', 'payer': 'other_payment_payer',
    'receiver': 'other_payment_receiver', 'amount': 'other_payment_amount', 'currency': 'other_payment_currency',
} %}

with reports as (
    select
        judgements.trade_id,
        judgements.side,
        judgements.step,
        judgements.event_at,
        reports.report_id,
        {%- for column in fields.values() %}
        reports.{{ column }},
        {%- endfor %}
        {{ each(whole_numbers(1, list_size('reports.other_payment_amount'))) }} as payment_number
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_action_judgements') }} as judgements on reports.report_id = judgements.report_id
    inner join {{ ref('int_as_of') }} as as_of on judgements.event_at < as_of.as_of_end
    where reports.other_payment_amount is not null and judgements.disposition = 'ACCEPTED' and judgements.is_known
),

payments as (
    select
        trade_id,
        side,
        step,
        event_at,
        report_id,
        payment_number,
        {%- for name, column in fields.items() %}
        {{ list_item(column, 'payment_number') }} as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from reports
),

errored as (
    select distinct
        trade_id,
        side
    from {{ ref('int_trade_periods') }}
    where is_errored
)

select
    payments.trade_id,
    nullif(payments.side, '') as counterparty_1,
    {%- for name in fields %}
    payments.{{ name }},
    {%- endfor %}
    payments.report_id,
    payments.payment_number
from payments
left join errored on payments.trade_id = errored.trade_id and payments.side = errored.side
where errored.trade_id is null
-- Ranked, not numbered: payments that share a key within one report, as DTCC's undated ones do, all stand.
qualify rank() over (
    partition by
        payments.trade_id, payments.side, payments.payment_type, payments.payment_date, payments.payer, payments.receiver
    order by payments.event_at desc, payments.step desc
) = 1
