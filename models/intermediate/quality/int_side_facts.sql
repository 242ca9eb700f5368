with periods as not materialized (
    select
        periods.*,
        case when periods.notional_amount_leg1 > 0 then log10(cast(periods.notional_amount_leg1 as double)) end as magnitude,
        {{ tokyo_date('coalesce(periods.execution_timestamp, periods.valid_from)') }} as execution_date,
        {{ utc_date('coalesce(periods.execution_timestamp, periods.valid_from)') }} as utc_execution_date,
        {{ is_legacy('coalesce(periods.execution_timestamp, periods.valid_from)') }} as is_legacy
    from {{ ref('int_trade_periods') }} as periods
    cross join {{ ref('int_as_of') }} as as_of
    -- As one condition, or DuckDB expects few rows and hashes these wide ones in the joins below.
    where
        case
            when periods.from_date <= as_of.as_of_date and coalesce(periods.withdrawn_date, periods.to_date) > as_of.history_start
                then (periods.has_held and periods.from_date < periods.to_date) or periods.withdrawn_date is not null
        end
),

parties as (
    select parties.*, entities.has_lapsed from {{ ref('int_counterparties') }} as parties
    left join {{ ref('stg_entities') }} as entities on parties.party_id = entities.lei
),

trade_margins as (
    select
        trade_id,
        counterparty_1,
        bool_or(collateralisation_category <> 'UNCL') as has_collateral
    from {{ ref('int_margins') }}
    where trade_id is not null
    group by trade_id, counterparty_1
)

select
    periods.report_id,
    periods.trade_id,
    periods.counterparty_1,
    periods.counterparty_2,
    periods.from_date,
    -- Withdrawn terms count on no day. They are judged so that their exceptions show as mended.
    case when periods.withdrawn_date is null then periods.to_date else periods.from_date end as to_date,
    periods.is_dtcc,
    periods.notional_amount_leg1,
    periods.notional_currency_leg1,
    periods.expiration_date,
    periods.confirmed,
    periods.cleared,
    periods.execution_date,
    round(periods.magnitude - peers.usual_magnitude - peers.reach, 9) > 0 as has_abnormal_notional,
    periods.expiration_date > {{ plus_months('periods.utc_execution_date', '12 * options.longest_maturity_years') }} as has_abnormal_maturity,
    {{ tokyo_date('periods.arose_at') }} + (options.unconfirmed_days + 1) as confirmation_overdue_date,
    dates.reporting_deadline + 1 as overdue_date,
    periods.is_legacy,
    case when is_legacy then options.upgrade_deadline + 1 end as legacy_overdue_date,
    case when periods.report_date < options.regime_start then options.upgrade_deadline + 1 end as upgrade_overdue_date,
    not coalesce(periods.counterparty_2_identifier_type, true) or not them.is_lei as has_provisional_lei,
    greatest(us.has_lapsed, them.has_lapsed) as has_lapsed_lei,
    greatest(us.is_branch, them.is_branch) as has_branch_lei,
    responsibility.is_compliant,
    case when not responsibility.is_compliant then responsibility.expected_generator end as expected_generator,
    priors.prior_uti,
    -- A provisional prior UTI names no trade, and element 26 allows that.
    priors.is_orphan and {{ has_uti_form('priors.prior_uti') }} as is_orphan,
    valuations.first_date as first_valuation_date,
    not periods.is_dtcc and coalesce(
        {{ is_in_portfolio('periods.') }}
        or periods.collateral_portfolio_indicator or periods.collateralisation_category <> 'UNCL' or trade_margins.has_collateral,
        false
    ) as is_collateralised,
    case when is_collateralised then {{ netting_set('periods.') }} end as netting_set_id,
    case when is_collateralised then {{ initial_margin_pool('periods.') }} end as pool_id
from periods
cross join {{ ref('int_options') }} as options
left join {{ ref('int_peer_norms') }} as peers
    on periods.asset_class || ' ' || periods.notional_currency_leg1 = peers.peers and peers.measure = 'notional' and peers.peer_count >= 30
left join {{ ref('int_dates') }} as dates on {{ tokyo_date('periods.arose_at') }} = dates.calendar_date
left join parties as us on periods.counterparty_1 = us.party_id
left join parties as them on periods.counterparty_2 = them.party_id
left join {{ ref('int_latest_valuations') }} as valuations on {{ same_side('periods', 'valuations') }}
left join trade_margins on {{ same_side('periods', 'trade_margins') }}
left join {{ ref('int_uti_responsibility') }} as responsibility on periods.trade_id = responsibility.uti
left join {{ ref('int_prior_links') }} as priors on {{ same_side('periods', 'priors') }}
