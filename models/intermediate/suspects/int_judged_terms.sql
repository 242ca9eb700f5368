{#- Terms stand until a report replaces them. The end of their trade does not. -#}
{{ config(materialized='view') }}

with periods as not materialized (
    select
        *,
        case
            when is_errored then withdrawn_date
            when superseded_at is not null then coalesce(withdrawn_date, {{ tokyo_date('superseded_at') }})
            else {{ far_future() }}
        end as replaced_date
    from {{ ref('int_trade_periods') }}
)

select
    periods.counterparty_1,
    periods.trade_id as subject,
    periods.trade_id,
    periods.report_id,
    periods.from_date,
    periods.replaced_date as to_date,
    periods.replaced_date > as_of.as_of_date and (periods.withdrawn_date is null or periods.replaced_date = {{ far_future() }}) as is_counted,
    periods.to_date as held_until,
    periods.counterparty_2,
    periods.action_type,
    periods.is_dtcc,
    periods.is_notional_capped,
    periods.product_name,
    periods.underlier_name,
    periods.succeeds_another,
    -- A trade that comes of a novation or a compression keeps the terms of an older market.
    least({{ utc_date('coalesce(periods.execution_timestamp, periods.valid_from)') }}, periods.effective_date) as agreed_on,
    {{ element_list('periods', ['terms']) }}
from periods
cross join {{ ref('int_as_of') }} as as_of
-- As one condition, or DuckDB expects few rows and hashes these wide ones in later joins.
where
    case
        when periods.from_date <= as_of.as_of_date and periods.from_date < periods.replaced_date
            then coalesce(periods.withdrawn_date, periods.to_date) >= as_of.history_start
    end
