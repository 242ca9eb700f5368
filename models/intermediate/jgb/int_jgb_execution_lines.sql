{#- Each line of the execution notices. A cancellation withdraws one line that is otherwise the same, from the last file that had one. -#}
with marked as (
    select
        *,
        coalesce(regexp_matches(lower(message), 'cancel|ｃａｎｃｅｌ'), false) as is_cancellation,
        coalesce(layout = 'outright' and price is null and (upper(message) like '%WI%' or (rate is not null and start_amount is null)), false)
            as is_when_issued,
        (layout, dealer_code, fund, trade_number, trade_date, start_date, end_date, side_code, isin, face_amount, start_amount, end_amount, interest, fee)
            as terms
    from {{ ref('stg_jgb_execution_notices') }}
),

aimed as (
    select
        *,
        -- A cancellation may have been loaded before its line.
        coalesce(
            max(file_order) filter (where not is_cancellation) over (partition by terms order by file_order, line_id),
            min(file_order) filter (where not is_cancellation) over (partition by terms)
        ) as aimed_at
    from marked
)

select
    * exclude (terms, aimed_at),
    case
        when is_cancellation then count(*) filter (where is_cancellation) over in_order <= count(*) filter (where not is_cancellation) over alike
        else count(*) filter (where not is_cancellation) over in_order <= count(*) filter (where is_cancellation) over alike
    end as has_counterpart,
    max(file_order) filter (where is_cancellation) over alike as cancelling_order,
    arg_max(source_file, file_order) filter (where is_cancellation) over alike as cancelling_file
from aimed
window
    alike as (partition by terms, aimed_at),
    in_order as (alike order by file_order, line_id)
