{#- The end price is rounded up and amounts are truncated, as in JSDA's samples. -#}
with lines as (
    select
        notices.*,
        notices.end_date - notices.start_date as days,
        cast(notices.price as decimal(10, 7)) as unit_price,
        {{ is_isin('notices.isin') }} as is_isin,
        {{ accrued_yen('at_start', 'notices.start_date', 'notices.face_amount') }} as worked_accrual,
        {{ exact_accrued_yen('at_start', 'notices.start_date', 'notices.face_amount') }} as exact_accrual,
        {{ accrued_yen('at_end', 'notices.end_date', 'notices.face_amount') }} as worked_end_accrual,
        {{ exact_accrued_yen('at_end', 'notices.end_date', 'notices.face_amount') }} as exact_end_accrual
    from {{ ref('int_jgb_execution_lines') }} as notices
    left join {{ ref('int_jgb_coupon_periods') }} as at_start
        on notices.isin = at_start.isin and at_start.is_fixed and {{ is_in_force('at_start', 'notices.start_date') }}
    left join {{ ref('int_jgb_coupon_periods') }} as at_end
        on notices.isin = at_end.isin and at_end.is_fixed and {{ is_in_force('at_end', 'notices.end_date') }}
),

worked as (
    select
        *,
        {{ whole_quotient('face_amount * unit_price', 100) }} as market_value,
        market_value + cast(accrued_interest as bigint) as worked_amount,
        {{ whole_quotient('face_amount * cast(end_price as decimal(10, 7))', 100) }} as end_value,
        -- Truncated, before rounding.
        cast(
            {{ whole_quotient('cast(unit_price as decimal(20, 7)) * (36500 + cast(rate as decimal(17, 7)) * days) * 10000000', 36500) }} as decimal(20, 0)
        ) * 0.0000001 as worked_end_price,
        {{ whole_quotient('start_amount * rate * days', 36500) }} as worked_interest,
        {{ whole_quotient('base_amount * fee_rate * days', 36500) }} as worked_fee,
        {{ whole_quotient('base_amount * collateral_percent', 100) }} as worked_collateral
    from lines
),

failed as (
    {{ failed_checks('worked', 'execution_notice', 'int_jgb_checks') }}
)

select load_id, source_file, source_row, layout, check_id, rule_id, column_name, reported_value, message_en, message_ja from failed
