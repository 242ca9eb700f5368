{{ config(materialized='view') }}

with value_faults as (
    select
        trade_id,
        counterparty_1,
        book_date,
        max(case when metric_id <> 'differing_book_categories' then status end) as valuation_status,
        max(case when metric_id <> 'differing_book_categories' and status in ('DIFFERENT', 'UNREPORTED') then differences end) as valuation_differences,
        max(case when metric_id = 'differing_book_categories' then differences end) as category_differences
    from {{ ref('int_book_value_faults') }}
    where withdrawn_date is null and is_reported
    group by trade_id, counterparty_1, book_date
),

judged as (
    select
        compared.*,
        coalesce(faults.status, compared.outcome) as terms_status,
        value_faults.valuation_differences,
        value_faults.category_differences,
        case when compared.has_valuation and compared.is_reported then coalesce(value_faults.valuation_status, 'MATCHED') end as valuation_status
    from {{ ref('int_book_comparisons') }} as compared
    left join {{ ref('int_book_faults') }} as faults
        on {{ same_side('compared', 'faults') }} and compared.book_date = faults.book_date and faults.withdrawn_date is null
    left join value_faults on {{ same_side('compared', 'value_faults') }} and compared.book_date = value_faults.book_date
    where compared.withdrawn_date is null and (compared.is_booked or faults.trade_id is not null)
)

select
    judged.trade_id,
    judged.counterparty_1,
    judged.book_date,
    case
        when coalesce(judged.valuation_differences, judged.category_differences) is not null then 'DIFFERENT'
        when judged.terms_status = 'MATCHED' and judged.valuation_status = 'PENDING' then 'PENDING'
        else judged.terms_status
    end as status,
    case when judged.report_id is not null then nullif(concat_ws('; ', judged.differences, judged.valuation_differences, judged.category_differences), '') end
        as differences,
    judged.report_id,
    judged.scope_reason,
    judged.terms_status,
    judged.valuation_status,
    judged.book_name,
    judged.trade_reference,
    case when judged.outcome in ('UNREPORTED', 'OVER_REPORTED') then partners.suggested_trade_id end as suggested_trade_id
from judged
left join {{ ref('int_book_partners') }} as partners on {{ same_side('judged', 'partners') }}
