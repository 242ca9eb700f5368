{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

select
    reports.load_id,
    reports.reporting_party as counterparty_1,
    reports.report_date,
    reports.state_date,
    list_filter(
        list_value(
            {%- for name in element_names() %}
            struct_pack(column_name := '{{ name }}', typed_count := count({{ 'reported_id' if name == 'uti' else name }})){{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item.typed_count > 0
    ) as counts
from {{ ref('int_reports') }} as reports
cross join {{ ref('int_options') }} as options
where {{ is_new('reports') }} and {{ is_known('reports') }}
group by reports.load_id, reports.reporting_party, reports.report_date, reports.state_date
