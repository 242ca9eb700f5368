{#- How many reports have a usable value of each element, as one list for each load, side and day. -#}
{{ config(materialized='incremental', pre_hook="{{ delete_where(is_pending()) }}") }}
{%- set counts = [] %}
{%- for name in element_names() %}
    {%- set column = 'reported_id' if name == 'uti' else name %}
    {%- do counts.append(record({'column_name': "'" ~ name ~ "'", 'typed_count': 'count(' ~ column ~ ')'})) %}
{%- endfor %}

select
    reports.load_id,
    reports.reporting_party as counterparty_1,
    reports.report_date,
    {{ list_where(list_of(counts), 'item.typed_count > 0') }} as counts
from {{ ref('int_pending_reports') }} as reports
cross join {{ ref('int_options') }} as options
where options.known_at is null or reports.reported_at <= options.known_at
group by reports.load_id, reports.reporting_party, reports.report_date
