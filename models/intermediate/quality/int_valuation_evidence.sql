{{ config(materialized='view') }}
{%- set value_in_currency %}{{ decimal_text('valuation_amount') }} || coalesce(' ' || valuation_currency, ''){% endset %}

with sides as not materialized (
    select * from {{ ref('int_side_facts') }}
    where not is_dtcc
),

valuations as (
    select * from {{ ref('int_valuations') }}
    where is_notable
),

unvalued as (
    select
        *,
        min(from_date) over (partition by trade_id, counterparty_1) as first_date
    from sides
    where coalesce(first_valuation_date > from_date, true)
),

-- A valuation is overdue once the deadline for the next business day's has passed.
gaps as (
    select
        sides.report_id,
        sides.trade_id,
        sides.counterparty_1,
        spans.from_date as valuation_date,
        greatest(sides.from_date, spans.from_date + (options.stale_days + 1)) as stale_date,
        greatest(sides.from_date, next_days.reporting_deadline + 1) as overdue_date,
        least(sides.to_date, spans.to_date) as to_date
    from {{ ref('int_valuation_spans') }} as spans
    cross join {{ ref('int_options') }} as options
    inner join {{ ref('int_dates') }} as dates on spans.from_date = dates.calendar_date
    inner join {{ ref('int_dates') }} as next_days on dates.next_business_day = next_days.calendar_date
    inner join sides on {{ same_side('spans', 'sides') }} and {{ overlap('spans', 'sides') }}
    where spans.is_notable and spans.to_date > spans.from_date + 1
),

missing_rates as (
    select distinct counts.valuation_currency, counts.valuation_date from {{ ref('int_valuation_counts') }} as counts
    inner join {{ ref('int_options') }} as options on counts.valuation_currency <> options.base_currency
    left join {{ ref('int_fx_rates') }} as rates
        on counts.valuation_currency = rates.currency and counts.valuation_date = rates.calendar_date
    where rates.rate is null and exists (select 1 from {{ ref('stg_fx_rates') }})
),

unconverted as (
    select valuations.* from {{ ref('int_valuations') }} as valuations
    inner join missing_rates on valuations.valuation_currency = missing_rates.valuation_currency and valuations.valuation_date = missing_rates.valuation_date
),

cases (metric_id, counterparty_1, trade_id, report_id, from_date, to_date, detail) as (
    select
        'missing_valuation', counterparty_1, trade_id, report_id, greatest(from_date, dates.reporting_deadline + 1, legacy_overdue_date) as from_date,
        least(to_date, first_valuation_date) as to_date, cast(null as string) as detail
    from unvalued
    left join {{ ref('int_dates') }} as dates on unvalued.first_date = dates.calendar_date
    union all
    select 'stale_valuation', counterparty_1, trade_id, report_id, stale_date, to_date, cast(valuation_date as string)
    from gaps where stale_date < to_date
    union all
    select 'overdue_valuation', counterparty_1, trade_id, report_id, overdue_date, to_date, cast(valuation_date as string)
    from gaps where overdue_date < to_date
    union all
    select 'zero_valuation', counterparty_1, trade_id, report_id, valuation_date, valuation_date + 1, {{ value_in_currency }}
    from valuations where valuation_amount = 0
    union all
    select 'unchanged_valuation', counterparty_1, trade_id, report_id, valuation_date, valuation_date + 1, {{ value_in_currency }}
    from valuations where valuation_amount = prior_amount and valuation_amount <> 0
    union all
    select
        'valuation_jump', counterparty_1, trade_id, report_id, valuation_date, valuation_date + 1,
        {{ decimal_text('prior_amount') }} || ' → ' || {{ value_in_currency }}
    from {{ ref('int_valuation_jumps') }} where is_jump
    union all
    select 'missing_fx_rate', counterparty_1, trade_id, report_id, valuation_date, valuation_date + 1, {{ value_in_currency }}
    from unconverted
)

select * from cases
