{#- Each line of the execution notices. A cancellation withdraws one line that is otherwise the same. -#}
{%- set identity = 'layout, dealer_code, fund, trade_number, trade_date, start_date, end_date, side_code, isin, face_amount, start_amount' %}

with marked as (
    select
        *,
        coalesce({{ matches('lower(message)', 'cancel|ｃａｎｃｅｌ') }}, false) as is_cancellation
    from {{ ref('stg_jgb_execution_notices') }}
)

select
    *,
    row_number() over (partition by {{ identity }}, is_cancellation order by source_file, line_id)
    <= count(*) over (partition by {{ identity }}) - count(*) over (partition by {{ identity }}, is_cancellation) as has_counterpart
from marked
