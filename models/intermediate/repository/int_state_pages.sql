{#- Which pages of a state are loaded, by its headers (MsgPgntn) or by DTCC's file names, which end _TTTNNN_OCODE. -#}
{{ config(materialized='view') }}
{%- set ending = '_([01][0-9][0-9])([0-9][0-9][0-9])_([0-9][0-9A-Za-z]{3})[.][A-Za-z.]+$' %}

with names as (
    select
        load_id,
        source_file,
        pages,
        try_cast(regexp_extract(source_file, '{{ ending }}', 1) as integer) as total,
        try_cast(regexp_extract(source_file, '{{ ending }}', 2) as integer) as number
    from {{ ref('stg_loads') }}
    where kind = 'states' and withdrawn_at is null
),

numbered as (
    select
        load_id,
        case when number between 1 and total then regexp_extract(source_file, '{{ ending }}', 3) || ' ' || cast(total as string) end as named_series,
        case when number between 1 and total then total end as total,
        unnest(split(coalesce(pages, case when number between 1 and total then cast(number as string) end), ' ')) as page
    from names
)

select
    load_id,
    named_series,
    cast(replace(page, '.', '') as integer) as page_number,
    coalesce(total, case when page like '%.' then cast(replace(page, '.', '') as integer) end) as page_count
from numbered
