{{ config(materialized='view') }}

select
    periods.trade_id,
    periods.counterparty_1,
    periods.counterparty_2,
    case
        when periods.is_errored then 'ERRORED'
        when periods.ended_at < as_of.as_of_end then periods.ended_status
        when periods.expires_on <= as_of.as_of_date then 'EXPIRED'
        else 'OUTSTANDING'
    end as status,
    as_of.as_of_date,
    periods.report_id,
    periods.valid_from as terms_from,
    case when periods.ended_at < as_of.as_of_end then periods.ended_at end as ended_at,
    case when periods.ended_at < as_of.as_of_end then periods.ending_event_type end as ending_event_type,
    case when periods.ended_at < as_of.as_of_end then periods.ending_termination_date end as early_termination_date,
    periods.entity_responsible_for_reporting,
    {{ product_id('periods') }} as product_id,
    periods.product_name,
    periods.is_dtcc,
    periods.is_notional_capped,
    {{ notional_in_effect('periods', 'leg1', 'as_of.as_of_date') }} as notional_in_effect_leg1,
    {{ notional_in_effect('periods', 'leg2', 'as_of.as_of_date') }} as notional_in_effect_leg2,
    {{ element_list('periods', ['terms']) }},
    periods.extra_columns
from {{ ref('int_trade_periods') }} as periods
cross join {{ ref('int_as_of') }} as as_of
where
    periods.valid_from < as_of.as_of_end
    and (periods.superseded_at is null or periods.superseded_at >= as_of.as_of_end)
