{#- A loaded record speaks for a UPI. Without one, the short name and the underlier in DTCC's rows do. -#}
with used as materialized (
    select distinct upi, case when product_name like 'NA/%' then product_name end as short_name, underlier_name from {{ ref('int_judged_terms') }}
    where upi is not null
),

records as (
    select * from {{ ref('stg_upi_records') }} as records
    where records.upi in (select used.upi from used)
    qualify row_number() over (partition by upi order by updated_at desc nulls last, load_sequence desc, source_row desc) = 1
),

published as (
    select
        upi, max(short_name) as short_name, max(underlier_name) as underlier_name,
        regexp_extract(max(short_name), '( [A-Z]{3})?( [A-Z]{3})$', 0) as ending
    from used
    group by upi
),

currencies as (
    select code from {{ ref('code_lists') }}
    where code_list = 'currency' and code <> 'XXX'
)

select
    published.upi,
    coalesce(records.short_name, published.short_name, '–') as short_name,
    records.is_deleted,
    records.upi is not null as has_record,
    coalesce(records.asset_class, case
        when regexp_matches(published.short_name, '^NA/(Swap |Rts )') then 'INTR'
        when regexp_matches(published.short_name, '^NA/(FX |Fwd NDF |Swaps NDS )') then 'CURR'
        when regexp_matches(published.short_name, '^NA/(CDS |Cr )') then 'CRDT'
    end) as asset_class,
    records.contract_type,
    case when records.upi is null then coalesce(firsts.code, seconds.code) else records.currency_1 end as currency_1,
    case when records.upi is not null then records.currency_2 when firsts.code is not null then seconds.code end as currency_2,
    list_filter(
        flatten(list_value(list_value(records.index_1, records.index_2), split(coalesce(published.underlier_name, ''), ' vs '))), lambda item: item <> ''
    ) as indices,
    records.index_1,
    records.index_2,
    records.option_type,
    records.option_style,
    records.delivery_type,
    records.schedule
from published
left join records on published.upi = records.upi
left join currencies as firsts on substr(published.ending, 2, 3) = firsts.code
left join currencies as seconds on substr(published.ending, 6, 3) = seconds.code
