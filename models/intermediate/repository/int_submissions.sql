{{ config(materialized='incremental', unique_key='message_id', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with changed_messages as materialized (
    select message_id from {{ ref('int_reports') }} as reports
    where message_id is not null and {{ is_new('reports') }}
    union
    select message_id from {{ ref('int_verdicts') }} as verdicts
    where {{ is_new('verdicts') }}
),

verdicts as (
    select * from {{ ref('int_verdicts') }}
    where message_id in (select changed_messages.message_id from changed_messages)
)

select
    reports.message_id,
    reports.reporting_party as counterparty_1,
    min(reports.source_file) as source_file,
    min(reports.report_date) as report_date,
    count(*) as report_count,
    count(case when verdicts.verdict = 'ACCEPTED' then 1 end) as accepted_count,
    count(case when verdicts.verdict = 'REJECTED' then 1 end) as rejected_count,
    count(*) - count(verdicts.verdict) as no_reply_count
from {{ ref('int_reports') }} as reports
cross join {{ ref('int_options') }} as options
left join verdicts on reports.report_id = verdicts.report_id
where
    reports.message_id in (select changed_messages.message_id from changed_messages)
    and {{ is_known('reports') }} and not coalesce(verdicts.is_copy, false)
group by reports.message_id, reports.reporting_party
