select counterparty_1, subject, metric_id, list_distinct(array_agg(column_name)) as column_names
from {{ ref('int_exceptions') }}
inner join {{ ref('int_exception_waivers') }} using (exception_id)
where is_in_force and kind = 'BOOK' and resolved_date is null
group by counterparty_1, subject, metric_id
