{#- Rates and spreads are measured as decimals, whatever their notation. `peers` names the trades that a value is compared with. -#}
{{ config(materialized='view') }}

with terms as not materialized (
    select
        *,
        coalesce(underlying_identification, reference_entity, underlying_index_name, underlier_name) as underlier,
        concat_ws(
            ' ', asset_class, coalesce(contract_type, product_name), cast(year(agreed_on) as string),
            least(notional_currency_leg1, notional_currency_leg2), greatest(notional_currency_leg1, notional_currency_leg2),
            case when asset_class <> 'INTR' then underlier when expiration_date < agreed_on + 2 * 366 then 'short' end
        ) as product
    from {{ ref('int_judged_terms') }}
)

{%- for leg in ['_leg1', '_leg2'] %}

select
    {{ judged_value() }}, agreed_on, asset_class, is_notional_capped,
    'notional' as measure, 'notional_amount{{ leg }}' as column_name, notional_currency{{ leg }} as currency,
    cast(notional_amount{{ leg }} as decimal(38, 13)) as reported, 1e0 as unit, asset_class || ' ' || notional_currency{{ leg }} as peers
from terms
where
    -- DTCC's row of a termination has what is left of the notional, and rounds nothing up to 5.
    notional_amount{{ leg }} > 0 and not (is_dtcc and action_type = 'TERM')
    {%- if not loop.first %}
    -- A second leg that repeats the first is the same fault, and one in another currency is judged by the exchange rate.
    and notional_amount_leg2 <> notional_amount_leg1 and notional_currency_leg2 = notional_currency_leg1
    {%- endif %}
union all
select
    {{ judged_value() }}, agreed_on, asset_class, is_notional_capped,
    'rate' as measure, 'fixed_rate{{ leg }}' as column_name, coalesce(notional_currency{{ leg }}, notional_currency_leg1) as currency,
    cast(fixed_rate{{ leg }} as decimal(38, 13)) as reported, 1e0 as unit,
    case when asset_class = 'INTR' or underlier is not null then product || ' ' || coalesce(notional_currency{{ leg }}, notional_currency_leg1) end as peers
from terms
where fixed_rate{{ leg }} <> 0 and asset_class in ('INTR', 'CRDT', 'EQUI')
union all
select
    {{ judged_value() }}, agreed_on, asset_class, is_notional_capped,
    'spread' as measure, 'spread{{ leg }}' as column_name, coalesce(notional_currency{{ leg }}, notional_currency_leg1) as currency,
    cast(spread{{ leg }} as decimal(38, 13)) as reported, case spread_notation{{ leg }} when '4' then 1e-4 else 1e0 end as unit,
    case when asset_class = 'INTR' or underlier is not null then product end as peers
from terms
where spread{{ leg }} <> 0 and spread_notation{{ leg }} in ('3', '4') and asset_class in ('INTR', 'CRDT', 'EQUI')
union all
{%- endfor %}
select
    {{ judged_value() }}, agreed_on, asset_class, is_notional_capped,
    case when asset_class = 'INTR' and strike_price_notation <> '1' and underlying_identification is null then 'strike_rate' else 'strike' end as measure,
    'strike_price' as column_name, notional_currency_leg1 as currency,
    cast(strike_price as decimal(38, 13)) as reported, case strike_price_notation when '2' then 1e-2 else 1e0 end as unit,
    -- The order of DTCC's currency pairs is no evidence.
    case
        when asset_class = 'CURR' then case when not is_dtcc and strike_price_currency like '%/%' then product || ' ' || strike_price_currency end
        when asset_class = 'INTR' or underlier is not null
            then concat_ws(' ', product, underlying_identification, option_type, strike_price_currency, cast(strike_price_notation = '1' as string))
    end as peers
from terms
where strike_price <> 0 and strike_price_notation is not null
