{{ config(materialized='view') }}

with contents as (
    select distinct load_id, side, state_date, state_part as part from {{ ref('int_state_rows') }}
    where load_id in (select pages.load_id from {{ ref('int_state_pages') }} as pages)
),

files as (
    select
        load_id,
        state_date,
        min(side) as side,
        min(part) = 'MARGIN' as is_of_margins,
        min(nullif(part, '')) as part,
        count(distinct side) > 1 as mixes_parties,
        count(distinct nullif(part, '')) > 1 as mixes_classes
    from contents
    group by load_id, state_date
),

-- Each party and asset class has pages of its own, unless a page has shown that they share them.
series as (
    select
        files.load_id,
        files.state_date,
        pages.page_number,
        pages.page_count,
        concat_ws(
            ' ',
            coalesce(pages.named_series, case when not bool_or(files.mixes_parties) over so_far then files.side end),
            case when bool_or(files.mixes_classes) over so_far then 'TRADES' else files.part end
        ) as series
    from files
    inner join {{ ref('int_state_pages') }} as pages on files.load_id = pages.load_id
    window so_far as (partition by files.is_of_margins order by files.state_date)
),

counted as (
    select
        state_date,
        series,
        array_agg(distinct page_number) as loaded_pages,
        -- Until the last page comes, there is at least one more.
        greatest(coalesce(max(page_count), max(page_number) + 1), max(page_number)) as page_count
    from series
    group by state_date, series
),

lacking as (
    select *, list_filter({{ whole_numbers(1, 'page_count') }}, lambda page: not array_contains(loaded_pages, page)) as missing_pages
    from counted
)

select distinct series.load_id, series.state_date, series.series, lacking.missing_pages
from series
inner join lacking on series.state_date = lacking.state_date and series.series = lacking.series
where len(lacking.missing_pages) > 0
