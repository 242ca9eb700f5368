{{ config(materialized='view') }}

with reports as (
    select
        judgements.trade_id,
        judgements.side,
        judgements.step,
        judgements.event_at,
        judgements.report_date,
        reports.*,
        unnest({{ places_in('reports.other_payment_amount') }}) as payment_number
    from (
        select
            report_id, other_payment_type, other_payment_date, other_payment_payer, other_payment_receiver,
            other_payment_amount, other_payment_currency
        from {{ ref('int_reports') }}
        where other_payment_amount is not null
    ) as reports
    inner join {{ ref('int_action_judgements') }} as judgements on reports.report_id = judgements.report_id
    where judgements.disposition = 'ACCEPTED' and judgements.is_known
)

select
    trade_id,
    side,
    step,
    event_at,
    report_date,
    report_id,
    payment_number,
    list_extract(other_payment_type, payment_number) as payment_type,
    list_extract(other_payment_date, payment_number) as payment_date,
    list_extract(other_payment_payer, payment_number) as payer,
    list_extract(other_payment_receiver, payment_number) as receiver,
    list_extract(other_payment_amount, payment_number) as amount,
    list_extract(other_payment_currency, payment_number) as currency
from reports
