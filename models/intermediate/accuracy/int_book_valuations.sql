{{ config(
    materialized='incremental', tags=['needs_book'], post_hook="{{ note_progress() }}",
    pre_hook="{{ make_room(is_day_outdated('int_book_rows'), is_valuation_changed('kept')) }}",
) }}
{%- set compared = ['valuation_amount', 'valuation_currency', 'delta'] %}

with booked as materialized (
    select trade_id, counterparty_1, book_date, valuation_date, day_digest, {{ compared | join(', ') }}
    from {{ ref('int_book_rows') }} as booked
    where coalesce(valuation_amount, delta) is not null and ({{ is_day_lacking('booked') }} or {{ is_valuation_changed('booked') }})
),

reported as materialized (
    select * from {{ ref('int_reported_valuations') }} as reported
    where
        valuation_date >= (select min(booked.valuation_date) from booked)
        and exists (select 1 from booked where {{ same_side('booked', 'reported') }} and booked.valuation_date = reported.valuation_date)
),

standing as (
    {{ standing_reports('reported', 'trade_id, counterparty_1, valuation_date', 'valued_at, sequence_number, source_file') }}
),

aligned as (
    select
        booked.trade_id, booked.counterparty_1, booked.book_date, booked.valuation_date, booked.day_digest, standing.report_id, standing.withdrawn_date,
        booked.valuation_amount as our_valuation_amount,
        reported.valuation_amount as their_valuation_amount,
        -- A valuation that is missing is one difference, in the amount.
        case when reported.report_id is not null and booked.valuation_amount is not null then booked.valuation_currency end as our_valuation_currency,
        reported.valuation_currency as their_valuation_currency,
        case when reported.report_id is not null and (booked.delta <> 0 or reported.delta is not null) then booked.delta end as our_delta,
        reported.delta as their_delta
    from booked
    left join standing on {{ same_side('booked', 'standing') }} and booked.valuation_date = standing.valuation_date
    left join reported on standing.report_id = reported.report_id
),

compared as (
    select
        trade_id, counterparty_1, book_date, valuation_date, day_digest, report_id, withdrawn_date,
        list_filter({{ copy_differences(compared, 'valuation') }}, lambda field: field.our_value is not null) as fields
    from aligned
    cross join {{ ref('int_options') }} as options
)

select compared.* from compared
left join {{ ref('int_dates') }} as dates on compared.valuation_date = dates.calendar_date
where withdrawn_date is null or (len(fields) > 0 and (report_id is not null or withdrawn_date > dates.reporting_deadline))
