select
    exceptions.trade_id,
    exceptions.counterparty_1,
    list_distinct(array_agg(exceptions.metric_id)) as metric_ids,
    list_distinct(array_agg(exceptions.column_name) filter (where exceptions.kind = 'BOOK')) as book_columns,
    list_distinct(array_agg(exceptions.column_name) filter (where exceptions.kind = 'CONFIRMATION')) as confirmed_columns,
    list_distinct(array_agg(exceptions.column_name) filter (where exceptions.kind = 'STATE')) as state_columns
from {{ ref('int_exceptions') }} as exceptions
inner join {{ ref('int_exception_waivers') }} as waivers on exceptions.exception_id = waivers.exception_id
where waivers.is_in_force and exceptions.kind in ('BOOK', 'CONFIRMATION', 'STATE', 'ALLEGE')
group by exceptions.trade_id, exceptions.counterparty_1
