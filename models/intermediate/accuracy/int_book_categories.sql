{#- Element 61 is reported with the margin of the trade or its portfolio. A table of reports may also give it among the terms. -#}
{{ config(materialized='view') }}

with booked as (
    select
        booked.trade_id, booked.counterparty_1, booked.book_date, booked.collateralisation_category, compared.report_id,
        terms.collateralisation_category as category_in_terms,
        case when {{ is_in_portfolio('terms.') }} then {{ portfolio_key('terms.', 'terms.side') }} else booked.trade_id end as margin_key
    from {{ ref('int_book_rows') }} as booked
    inner join {{ ref('int_book_comparisons') }} as compared
        on {{ same_side('booked', 'compared') }} and booked.book_date = compared.book_date and compared.withdrawn_date is null and compared.has_category
    inner join {{ ref('int_trade_periods') }} as terms on compared.report_id = terms.report_id
    where booked.collateralisation_category is not null
),

margins as materialized (
    select
        side, coalesce(portfolio_id, trade_id) as margin_key, margin_date, report_date, report_id, collateralisation_category,
        event_at, sequence_number, state_load, source_file
    from {{ ref('int_reported_margins') }}
    where coalesce(portfolio_id, trade_id) in (select booked.margin_key from booked)
),

standing as (
    {{ standing_margins('margins') }}
)

select
    booked.trade_id, booked.counterparty_1, booked.book_date, booked.margin_key, standing.withdrawn_date,
    margins.report_id is not null as is_in_margin,
    coalesce(margins.report_id, booked.report_id) as report_id,
    booked.collateralisation_category as our_category,
    case when margins.report_id is null then booked.category_in_terms else margins.collateralisation_category end as their_category
from booked
left join standing on booked.counterparty_1 = standing.side and booked.margin_key = standing.margin_key and booked.book_date = standing.margin_date
left join margins on standing.report_id = margins.report_id
where margins.report_id is not null or (booked.category_in_terms is not null and standing.withdrawn_date is null)
