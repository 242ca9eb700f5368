{{ config(materialized='view') }}

select
    message_id,
    reporting_party as counterparty_1,
    min(source_file) as source_file,
    min(report_date) as report_date,
    count(*) as report_count,
    count(case when verdict = 'ACCEPTED' then 1 end) as accepted_count,
    count(case when verdict = 'REJECTED' then 1 end) as rejected_count,
    count(*) - count(verdict) as no_reply_count
from {{ ref('int_keyed_reports') }}
where message_id is not null and is_known and not coalesce(is_copy, false)
group by message_id, reporting_party
