{#- A name in FpML's form starts with its currency. The index that has ceased is the narrower match, as Euroyen TIBOR is of TIBOR. -#}
with names as (
    select unnest(list_value(floating_rate_name_leg1, floating_rate_name_leg2)) as index_name from {{ ref('int_judged_terms') }}
    where coalesce(floating_rate_name_leg1, floating_rate_name_leg2) is not null
    union
    select unnest(indices) as index_name from {{ ref('int_upi_products') }}
),

prefixed as (
    select names.index_name, {{ money_of("regexp_extract(upper(names.index_name), '^([A-Z]{3})[- ]', 1)") }} as prefix
    from names
    where names.index_name is not null
)

select
    prefixed.index_name,
    norms.currency,
    -- A swap rate that is named after an index outlives it, and is not that index.
    (max(case
        when not regexp_matches(upper(prefixed.index_name), 'SWAP|TSR|FALLBACK')
            then struct_pack(has_ceased := indices.last_date is not null, code := indices.code)
    end)).code as code
from prefixed
left join {{ ref('currency_norms') }} as norms on prefixed.prefix = norms.currency
left join {{ ref('rate_indices') }} as indices on regexp_matches(upper(prefixed.index_name), indices.name_pattern)
group by prefixed.index_name, norms.currency
