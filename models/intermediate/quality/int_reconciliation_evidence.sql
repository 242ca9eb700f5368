{{ config(materialized='ephemeral') }}

with broken as (
    select
        sides.*,
        {{ list_text(list_map('pairs.differences', 'item.column_name'), ', ') }} as column_names
    from {{ ref('int_pairing_spans') }} as sides
    inner join {{ ref('int_pair_spans') }} as pairs on sides.report_id = pairs.report_id and sides.their_report_id = pairs.their_report_id
    where sides.break_count > 0
)

{{ evidence('unpaired_trades', ref('int_pairing_spans'), "pairing_status = 'UNPAIRED'", 'from_date', 'to_date', 'counterparty_2') }}
union all
{{ evidence('unreconciled_terms', 'broken', 'true', 'from_date', 'to_date', 'column_names') }}
union all
{{ evidence(
    'unreconciled_valuations', ref('int_valuation_break_spans'), "valuation_status = 'BREAK'", 'from_date', 'to_date',
    "coalesce(our_value, '–') || ' / ' || coalesce(their_value, '–')", report_id='null'
) }}
union all
{{ day_evidence(
    'margin_breaks', ref('fct_margin_reconciliation'), "status = 'BREAK'", 'margin_date', "counterparty_2 || ': ' || differences",
    trade_id='null', report_id='null'
) }}
{%- for metric_id, status in {'unreported_trades': 'UNREPORTED', 'differing_book_trades': 'DIFFERENT', 'over_reported_trades': 'OVER_REPORTED'}.items() %}
union all
{{ day_evidence(metric_id, ref('fct_book_reconciliation'), "status = '" ~ status ~ "'", 'book_date', 'differences') }}
{%- endfor %}
union all
{{ day_evidence(
    'compression_changed_net', ref('fct_compression_events'), 'not is_net_kept', 'event_date', 'event_identifier', trade_id='null', report_id='null'
) }}
