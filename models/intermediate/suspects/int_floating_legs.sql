{{ config(materialized='view') }}

with legs as not materialized (
    {%- for leg in ['_leg1', '_leg2'] %}
    select
        {{ judged_value() }}, upi, agreed_on, succeeds_another, '{{ leg }}' as leg, floating_rate_indicator{{ leg }} as indicator,
        floating_rate_name{{ leg }} as index_name,
        coalesce(notional_currency{{ leg }}, case when asset_class = 'INTR' then notional_currency_leg1 end) as currency_1,
        cast(null as string) as currency_2
    from {{ ref('int_judged_terms') }}
    where coalesce(floating_rate_indicator{{ leg }}, floating_rate_name{{ leg }}) is not null
    union all
    {%- endfor %}
    -- DTCC names the indices of the UPI, and not their legs.
    select
        {{ judged_value() }}, upi, agreed_on, succeeds_another, cast(null as string) as leg, cast(null as string) as indicator,
        unnest(split(underlier_name, ' vs ')) as index_name, notional_currency_leg1 as currency_1, notional_currency_leg2 as currency_2
    from {{ ref('int_judged_terms') }}
    where underlier_name is not null and asset_class = 'INTR' and (notional_currency_leg2 is not null or underlier_name not like '% vs %')
)

select
    {{ judged_value() }}, legs.upi, legs.agreed_on, legs.succeeds_another,
    {{ money_of('legs.currency_1') }} as currency_1,
    {{ money_of('legs.currency_2') }} as currency_2,
    -- ISO's code for TIBOR is also used for Euroyen TIBOR, which only the name then shows.
    case when legs.indicator = 'TIBO' and names.code = 'ETIO' then names.code else coalesce(legs.indicator, names.code) end as code,
    case when legs.indicator is null or legs.indicator = names.code or names.code is null then names.currency end as named_currency,
    case when legs.leg is null then 'upi' when legs.indicator is null then 'floating_rate_name' || legs.leg else 'floating_rate_indicator' || legs.leg end
        as column_name,
    coalesce(legs.indicator, legs.index_name) as index_text
from legs
left join {{ ref('int_index_names') }} as names on legs.index_name = names.index_name
