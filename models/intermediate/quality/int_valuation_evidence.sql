{{ config(materialized='ephemeral') }}
{%- set amount = decimal_text('valuation_amount') ~ " || coalesce(' ' || valuation_currency, '')" %}

with sides as {{ inlined() }} (
    select * from {{ ref('int_side_facts') }}
    where not is_dtcc
),

-- A valuation is overdue once the deadline for the next business day's has passed.
gaps as (
    select
        sides.report_id,
        sides.trade_id,
        sides.counterparty_1,
        spans.from_date as valuation_date,
        greatest(sides.from_date, spans.from_date + (options.stale_days + 1)) as stale_date,
        greatest(sides.from_date, next_days.reporting_deadline) as overdue_date,
        least(sides.to_date, spans.to_date) as to_date
    from {{ ref('int_valuation_spans') }} as spans
    cross join {{ ref('int_options') }} as options
    inner join {{ ref('dim_dates') }} as dates on spans.from_date = dates.calendar_date
    inner join {{ ref('dim_dates') }} as next_days on dates.next_business_day = next_days.calendar_date
    inner join sides on {{ same_side('spans', 'sides') }} and {{ overlap('spans', 'sides') }}
    where spans.to_date > spans.from_date + 1
),

moves as (
    select
        valuations.*,
        sides.notional_amount_leg1,
        sides.notional_currency_leg1,
        abs(valuations.valuation_amount - valuations.prior_amount) as move
    from {{ ref('int_valuations') }} as valuations
    inner join sides
        on {{ same_side('valuations', 'sides') }} and valuations.valuation_date >= sides.from_date and valuations.valuation_date < sides.to_date
    where
        valuations.valuation_currency = valuations.prior_currency
        and abs(valuations.valuation_amount - valuations.prior_amount) > abs(valuations.prior_amount)
),

jumps as (
    select moves.* from moves
    cross join {{ ref('int_options') }} as options
    {{ join_rate('value_rates', 'moves.valuation_currency', 'moves.valuation_date') }}
    {{ join_rate('notional_rates', 'moves.notional_currency_leg1', 'moves.valuation_date') }}
    where
        case
            when moves.valuation_currency = moves.notional_currency_leg1 then moves.move > moves.notional_amount_leg1 * options.jump_share
            else
                {{ in_base('moves.move', 'moves.valuation_currency', 'value_rates.rate') }}
                > {{ in_base('moves.notional_amount_leg1', 'moves.notional_currency_leg1', 'notional_rates.rate') }} * options.jump_share
        end
),

unconverted as (
    select valuations.* from {{ ref('int_valuations') }} as valuations
    inner join {{ ref('int_options') }} as options on valuations.valuation_currency <> options.base_currency
    {{ join_rate('rates', 'valuations.valuation_currency', 'valuations.valuation_date') }}
    where rates.rate is null and exists (select 1 from {{ ref('stg_fx_rates') }})
)

{{ evidence('missing_valuation', 'sides', 'true', 'from_date', 'least(to_date, first_valuation_date)') }}
union all
{{ evidence('stale_valuation', 'gaps', 'stale_date < to_date', 'stale_date', 'to_date', 'valuation_date') }}
union all
{{ evidence('overdue_valuation', 'gaps', 'overdue_date < to_date', 'overdue_date', 'to_date', 'valuation_date') }}
union all
{{ day_evidence('zero_valuation', ref('int_valuations'), 'valuation_amount = 0', 'valuation_date', amount) }}
union all
{{ day_evidence('unchanged_valuation', ref('int_valuations'), 'valuation_amount = prior_amount and valuation_amount <> 0', 'valuation_date', amount) }}
union all
{{ day_evidence('valuation_jump', 'jumps', 'true', 'valuation_date', decimal_text('prior_amount') ~ " || ' → ' || " ~ amount) }}
union all
{{ day_evidence('missing_fx_rate', 'unconverted', 'true', 'valuation_date', amount) }}
