{#- The days on which each side had a partner, with the terms that differed. Legs are aligned by opposite direction. -#}
{{ config(materialized='incremental', pre_hook="{{ delete_where(is_touched()) }}") }}
{%- set payment_fields = {
    'other_payment_type': 'payment_type', 'other_payment_date': 'payment_date', 'other_payment_payer': 'payer',
    'other_payment_receiver': 'receiver', 'other_payment_amount': 'amount', 'other_payment_currency': 'currency',
} %}
{%- set accumulated, payment = {}, {} %}
{%- for column, field in payment_fields.items() %}
    {%- do accumulated.update({column: list_map('@_payments.payments', 'item.' ~ field)}) %}
    {%- do payment.update({field: field}) %}
{%- endfor %}

with periods as (
    select * from {{ ref('int_trade_periods') }}
    where has_held and from_date < to_date and not is_dtcc and {{ is_touched() }}
),

-- Payments accumulate, so a report need not repeat them, and they are compared as they stood.
standing_payments as (
    select
        periods.report_id as period_id,
        payments.*
    from periods
    inner join {{ ref('int_reported_payments') }} as payments
        on periods.trade_id = payments.trade_id and periods.side = payments.side and periods.valid_from >= payments.event_at
    qualify {{ is_latest_payment('periods.report_id') }}
),

payment_lists as (
    select
        period_id,
        array_sort(array_agg({{ record(payment) }})) as payments
    from standing_payments
    group by period_id
),

aligned as (
    select
        ours.trade_id,
        ours.counterparty_1,
        ours.counterparty_2,
        ours.report_id,
        theirs.report_id as their_report_id,
        {{ shared_days('ours', 'theirs') }},
        {{ side_by_side('ours.direction_2_leg1 = theirs.direction_2_leg1 and ours.direction_2_leg1 <> theirs.direction_2_leg2', accumulated) }}
    from periods as ours
    inner join periods as theirs
        on
            ours.trade_id = theirs.trade_id
            and ours.counterparty_1 = theirs.counterparty_2
            and ours.counterparty_2 = theirs.counterparty_1
            and ours.counterparty_1 <> theirs.counterparty_1
            and {{ overlap('ours', 'theirs') }}
    left join payment_lists as our_payments on ours.report_id = our_payments.period_id
    left join payment_lists as their_payments on theirs.report_id = their_payments.period_id
)

select
    aligned.trade_id,
    aligned.counterparty_1,
    aligned.counterparty_2,
    aligned.report_id,
    aligned.their_report_id,
    aligned.from_date,
    aligned.to_date,
    {{ differences() }} as differences
from aligned
cross join {{ ref('int_options') }} as options
