with lines as (
    select
        *,
        line_type = '1' and unusable_count = 0 as is_summable_total,
        {{ decimal_text('abs(detail_face)') }} as detail_face_text,
        {{ decimal_text('abs(detail_cash)') }} as detail_cash_text,
        {{ is_isin('isin') }} as is_isin
    from {{ ref('int_jgb_received_lines') }}
),

failed as (
    {{ failed_checks('lines', 'netting_notice', 'int_jgb_checks') }}
)

select load_id, source_file, source_row, layout, check_id, rule_id, column_name, reported_value, message_en, message_ja from failed
