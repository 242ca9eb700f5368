{{ config(post_hook="{{ note_progress() }}") }}

select
    reports.reporting_party as side,
    min(reports.report_date) as first_report_date
from {{ ref('int_reports') }} as reports
cross join {{ ref('int_options') }} as options
where reports.state_date is null and reports.reporting_party is not null and {{ is_known('reports') }}
group by reports.reporting_party
