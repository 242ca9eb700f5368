{#- Terms stand until a report replaces them. The end of their trade does not. Only the elements that a check reads are kept. -#}
with periods as (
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
    effective_date, expiration_date, execution_timestamp, direction_1, direction_2_leg1, clearing_member, prior_uti,
    collateralisation_category, initial_margin_portfolio_code, variation_margin_portfolio_code, price,
    fixed_rate_leg1, fixed_rate_leg2, spread_leg1, spread_leg2, spread_notation_leg1, spread_notation_leg2, strike_price, strike_price_currency,
    strike_price_notation, option_premium_amount, option_premium_payment_date, exchange_rate, exchange_rate_basis, notional_amount_leg1,
    notional_amount_leg2, call_amount, put_amount, notional_currency_leg1, notional_currency_leg2, call_currency, put_currency,
    notional_schedule_amount_leg1, notional_schedule_amount_leg2, notional_schedule_effective_date_leg1, embedded_option_type, upi, delivery_type,
    asset_class, underlying_identification, underlying_index_name, reference_entity, floating_rate_indicator_leg1, floating_rate_indicator_leg2,
    floating_rate_name_leg1, floating_rate_name_leg2, underlying_maturity_date, index_series, cds_index_attachment_point,
    basket_constituent_identifier, contract_type, option_style, option_type, package_identifier
from periods
cross join {{ ref('int_as_of') }} as as_of
where
    periods.from_date <= as_of.as_of_date and periods.from_date < periods.replaced_date
    and coalesce(periods.withdrawn_date, periods.to_date) >= as_of.history_start
