with standing as (
    select exceptions.exception_id, exceptions.group_id, exceptions.status, exceptions.counterparty_2, suspicions.*
    from {{ ref('int_suspicions') }} as suspicions
    inner join {{ ref('int_as_of') }} as as_of on suspicions.from_date <= as_of.as_of_date and suspicions.to_date > as_of.as_of_date
    inner join {{ ref('fct_exceptions') }} as exceptions
        on
            suspicions.check_id = exceptions.check_id and suspicions.subject = exceptions.subject and suspicions.column_name = exceptions.column_name
            and suspicions.counterparty_1 is not distinct from exceptions.counterparty_1
    where exceptions.kind = 'SUSPECT' and exceptions.status <> 'RESOLVED'
)

select
    trade_id, counterparty_1, counterparty_2, case when trade_id is null then subject end as portfolio_id,
    check_id, column_name, reported_value, likely_value, cause, reason, reason_ja, report_id, from_date,
    count(*) over (partition by exception_id) as report_count, max(from_date) over (partition by exception_id) as last_date,
    status, exception_id, group_id
from standing
qualify row_number() over (partition by exception_id order by from_date, report_id) = 1
