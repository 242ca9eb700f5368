{{ config(materialized='incremental', pre_hook="{{ make_room(is_recounted) }}", post_hook="{{ note_progress() }}") }}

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
    {{ carries_terms() }} and reports.report_date >= {{ in_force_from('upi') }} as needs_upi,
    count(*) as report_count
from {{ ref('int_reports') }} as reports
cross join {{ ref('int_options') }} as options
left join {{ ref('int_verdicts') }} as verdicts on reports.report_id = verdicts.report_id
where (options.known_at is null or reports.reported_at <= options.known_at) and {{ is_recounted(last_load_taken(), 'reports') }}
group by all
