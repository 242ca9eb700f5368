{%- set economics = [
    'counterparty_1', 'counterparty_2', 'execution_timestamp', 'effective_date', 'expiration_date', 'asset_class', 'contract_type', 'direction_1',
    'direction_2_leg1', 'notional_amount_leg1', 'notional_currency_leg1', 'notional_amount_leg2', 'notional_currency_leg2', 'fixed_rate_leg1',
    'fixed_rate_leg2', 'spread_leg1', 'spread_leg2', 'floating_rate_indicator_leg1', 'floating_rate_indicator_leg2', 'floating_rate_name_leg1',
    'floating_rate_name_leg2', 'exchange_rate', 'price', 'strike_price', 'option_type', 'call_currency', 'option_premium_amount', 'underlying_maturity_date',
    'underlying_identification', 'underlying_index_name', 'reference_entity', 'index_series', 'cds_index_attachment_point', 'basket_constituent_identifier',
    'clearing_member', 'variation_margin_portfolio_code', 'package_identifier',
] %}

with indices as (
    select code, {{ list_text('array_sort(array_agg(currency))', ', ') }} as currencies from {{ ref('rate_indices') }}
    group by code
),

legs as materialized (
    select
        legs.*,
        coalesce(legs.named_currency, indices.currencies) as index_currencies,
        case when legs.column_name = 'upi' then legs.upi else legs.index_text end as reported_value,
        own.name as index_name,
        own.last_date
    from {{ ref('int_floating_legs') }} as legs
    left join indices on legs.code = indices.code
    left join {{ ref('rate_indices') }} as own on legs.code = own.code and coalesce(legs.named_currency, legs.currency_1) = own.currency
),

-- Allocations, novations and compressions make like trades at one time by design.
signed as materialized (
    select
        {{ judged_value() }}, held_until,
        case when counterparty_2 is not null and notional_amount_leg1 > 0 and not {{ has_no_clock('execution_timestamp') }} then {{ row_hash(economics) }} end
            as signature
    from {{ ref('int_judged_terms') }}
    where not succeeds_another and prior_uti is null
),

-- Three or more are an order that was filled in equal parts.
pairs as (
    select signature, min(trade_id) as first_id, max(trade_id) as second_id from signed
    where signature in (select repeated.signature from signed as repeated group by repeated.signature having count(*) > 1)
    group by signature
    having count(distinct trade_id) = 2
),

-- The one with the higher identifier is suspected, for as long as the other stands too.
twins as (
    select
        later.report_id,
        min(earlier.trade_id) as twin_id,
        max(case when earlier.held_until < later.held_until then earlier.held_until else earlier.to_date end) as twin_until
    from pairs
    inner join signed as later on pairs.signature = later.signature
    inner join signed as earlier on pairs.signature = earlier.signature and later.trade_id <> earlier.trade_id
    where later.trade_id = pairs.second_id and earlier.from_date < later.held_until and later.from_date < earlier.held_until
    group by later.report_id
),

twinned as (
    select
        signed.counterparty_1, signed.subject, signed.trade_id, signed.report_id, signed.from_date,
        least(signed.to_date, twins.twin_until) as to_date, signed.is_counted, signed.signature, twins.twin_id
    from signed
    left join twins on signed.report_id = twins.report_id
),

categories as (
    select trade_id, counterparty_1, arg_max_null(collateralisation_category, margin_date) as category from {{ ref('int_margins') }}
    where trade_id is not null
    group by trade_id, counterparty_1
),

pooled as (
    select
        terms.*,
        coalesce(terms.collateralisation_category, categories.category) as category,
        coalesce(terms.variation_margin_portfolio_code, terms.initial_margin_portfolio_code) as portfolio_code
    from {{ ref('int_judged_terms') }} as terms
    left join categories on {{ same_side('terms', 'categories') }}
),

judgements as (
    select
        {{ judged_value() }}, 'INDEX_CURRENCY' as check_id,
        instr(index_currencies, currency_1) = 0 and coalesce(instr(index_currencies, currency_2) = 0, true) as is_suspect,
        column_name, reported_value, {{ no_cause() }}, list_value(index_text, index_currencies, currency_1) as facts
    from legs
    union all
    select
        {{ judged_value() }}, 'INDEX_CEASED' as check_id,
        case when index_name is not null then coalesce(agreed_on > last_date and not succeeds_another, false) end as is_suspect,
        column_name, reported_value, {{ no_cause() }}, list_value(index_name, cast(last_date as string), cast(agreed_on as string)) as facts
    from legs
    union all
    select
        {{ judged_value() }}, 'TWIN' as check_id, case when signature is not null then twin_id is not null end as is_suspect,
        'uti' as column_name, trade_id as reported_value, {{ no_cause() }}, list_value(twin_id) as facts
    from twinned
    union all
    select
        {{ judged_value() }}, 'UNCOLLATERALISED' as check_id, category = 'UNCL' as is_suspect,
        'collateralisation_category' as column_name, category as reported_value, {{ no_cause() }}, list_value(portfolio_code) as facts
    from pooled
    where portfolio_code is not null and category is not null
)

{{ suspects_and_counts('judgements') }}
