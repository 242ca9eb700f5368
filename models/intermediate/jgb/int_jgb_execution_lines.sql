{#- Each line of the execution notices. A cancellation withdraws one line that is otherwise the same. -#}
with marked as (
    select
        *,
        coalesce(regexp_matches(lower(message), 'cancel|ｃａｎｃｅｌ'), false) as is_cancellation,
        coalesce(layout = 'outright' and price is null and (upper(message) like '%WI%' or (rate is not null and start_amount is null)), false)
            as is_when_issued
    from {{ ref('stg_jgb_execution_notices') }}
)

select
    *,
    count(*) filter (where is_cancellation) over alike as cancellation_count,
    count(*) filter (where not is_cancellation) over alike as trade_count,
    -- Lines and their cancellations pair off in the order of their files.
    case
        when is_cancellation then count(*) filter (where is_cancellation) over in_order <= trade_count
        else count(*) filter (where not is_cancellation) over in_order <= cancellation_count
    end as has_counterpart
from marked
window
    alike as (partition by layout, dealer_code, fund, trade_number, trade_date, start_date, end_date, side_code, isin, face_amount, start_amount),
    in_order as (alike order by source_file, line_id)
