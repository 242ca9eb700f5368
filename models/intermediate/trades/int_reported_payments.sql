{#- Every other payment of every accepted report, as rows. -#}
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
    where reports.other_payment_amount is not null and judgements.disposition = 'ACCEPTED' and judgements.is_known
)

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
