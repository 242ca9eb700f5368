{{ config(materialized='view') }}

with cases as (
    select exception_id, group_id, counterparty_1, trade_id, report_id, min(from_date) as from_date, max(reported_value) as reported_value
    from {{ ref('int_exception_cases') }}
    where report_id is not null
    group by exception_id, group_id, counterparty_1, trade_id, report_id
)

select
    cases.*,
    loads.source_file,
    cast(split_part(cases.report_id, '-', 2) as bigint) as source_row
from cases
inner join {{ ref('stg_loads') }} as loads on {{ load_of('cases.report_id') }} = loads.load_id and loads.withdrawn_at is null
