{{ config(materialized='view') }}
{%- set facts %}
    report_id, load_id, load_sequence, source_file, source_row, is_dtcc, state_date, state_part, message_id, technical_record_id,
    extra_columns, unexpected_paths, missing_paths, content_hash, terms_hash, bad_values, bad_columns,
    reported_id, reporting_party, dissemination_id, original_dissemination_id, product_name, is_notional_capped, is_notional_withheld,
    report_kind, is_portfolio_margin, reported_at, report_date, sort_date, stated_event_at, event_at, valued_at,
    reported_number, sequence_number, due_from, deadline_date
{%- endset %}
{%- set stored = valuation_elements() %}

select
    {{ facts }}
    {%- for name in element_names() %},
    {{ name }}
    {%- endfor %}
from {{ ref('int_full_reports') }}
union all
select
    {{ facts }}
    {%- for name in element_names() %},
    {{ 'null as ' if name not in stored }}{{ name }}
    {%- endfor %}
from {{ ref('int_bare_valuations') }}
