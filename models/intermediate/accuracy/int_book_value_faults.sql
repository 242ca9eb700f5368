{{ config(tags=['needs_book']) }}

with differing as (
    select
        trade_id, counterparty_1, book_date, valuation_date, report_id, withdrawn_date, fields,
        case when report_id is null then 'unreported_valuations' else 'differing_book_valuations' end as metric_id
    from {{ ref('int_book_valuations') }}
    where len(fields) > 0 or report_id is null
    union all
    select
        trade_id, counterparty_1, book_date, book_date as valuation_date, report_id, withdrawn_date,
        list_value(struct_pack(column_name := 'collateralisation_category', our_value := our_category, their_value := their_category)) as fields,
        'differing_book_categories' as metric_id
    from {{ ref('int_book_categories') }}
    where our_category is distinct from their_category
)

select
    differing.*,
    compared.is_reported,
    compared.scope_reason,
    {{ differences_text('differing.fields', 'booked', 'reported') }} as differences,
    case
        when differing.report_id is not null then 'DIFFERENT'
        when
            len(differing.fields) = 0 or not dates.is_business_day or compared.scope_reason is not null
            or (compared.is_reported and compared.trade_status = 'EXPIRED')
            then 'NOT_REPORTABLE'
        when dates.reporting_deadline >= least(differing.withdrawn_date, as_of.as_of_date) then 'PENDING'
        else 'UNREPORTED'
    end as status
from differing
inner join {{ ref('int_book_comparisons') }} as compared
    on {{ same_side('differing', 'compared') }} and differing.book_date = compared.book_date and compared.withdrawn_date is null
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_dates') }} as dates on differing.valuation_date = dates.calendar_date
