{{ config(post_hook="{{ note_progress() }}") }}

select
    report_id,
    load_sequence,
    trade_id
from {{ ref('int_keyed_reports') }}
where
    report_kind = 'UPDATE'
    and may_start_mid_life
    and not (is_strict and (has_odd_identifier or {{ has_report_error() }}))
qualify row_number() over (partition by trade_id, side order by {{ reporting_order() }}) = 1
