{{ config(materialized='incremental', pre_hook="{{ make_room(is_day_changed('kept.sort_date', 'first_sent')) }}", post_hook="{{ note_progress() }}") }}

with duplicates as (
    select report_id from {{ ref('int_judgements') }}
    where disposition = 'DUPLICATE'
)

select
    reports.reporting_party as counterparty_1,
    reports.report_date,
    reports.sort_date,
    reports.is_dtcc,
    reports.state_date is not null as is_state,
    reports.state_part,
    reports.message_id is not null as has_message_id,
    verdicts.verdict,
    reports.action_type,
    reports.report_id in (select duplicates.report_id from duplicates) as is_duplicate,
    coalesce({{ is_venue('reports.platform_identifier') }}, false) as names_venue,
    {{ carries_terms() }} and {{ is_element_in_force('upi', 'reports.report_date') }} as needs_upi,
    count(*) as report_count
from {{ ref('int_reports') }} as reports
cross join {{ ref('int_options') }} as options
left join {{ ref('int_verdicts') }} as verdicts
    on reports.report_id = verdicts.report_id and {{ is_day_changed('verdicts.sort_date', 'first_sent') }}
where {{ is_known('reports') }} and {{ is_day_changed('reports.sort_date', 'first_sent') }}
group by all
