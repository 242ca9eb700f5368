{#- A correction need not come with a cancellation, so a later file's line replaces the earlier ones with its trade number. -#}
with lines as (
    select
        *,
        count(distinct row(fund, isin)) over of_trade = 1 as has_one_holding,
        -- Where some lines of a number were cancelled, a later line takes the place of those alone.
        coalesce(bool_or(cancelling_order > file_order) over of_trade, false) as is_cancelled_in_part
    from {{ ref('int_jgb_execution_lines') }}
    where not is_cancellation
    window of_trade as (partition by load_id, dealer_code, trade_number, trade_date)
),

-- Some dealers start their numbers again each day. Another trade date is a correction only if the rest is the same.
-- As one join with `or`, every day's 0001 would be compared with every other day's.
replacements as (
    {%- for same_trade in [
        'earlier.trade_date = later.trade_date',
        'earlier.trade_date is null',
        '(earlier.start_date, earlier.isin, earlier.face_amount, earlier.start_amount) = (later.start_date, later.isin, later.face_amount, later.start_amount)',
    ] %}
    select earlier.line_id, later.source_file, later.file_order
    from lines as earlier
    inner join lines as later
        on earlier.layout = later.layout and earlier.dealer_code = later.dealer_code and earlier.trade_number = later.trade_number
        and earlier.file_order < later.file_order and {{ same_trade }}
    where
        not earlier.is_cancelled_in_part
        and (earlier.is_when_issued or not later.is_when_issued)
        -- A repo on several issues is corrected issue by issue.
        and (earlier.has_one_holding or (earlier.isin is not distinct from later.isin and earlier.fund is not distinct from later.fund))
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

replaced as (
    select line_id, arg_min(source_file, file_order) as later_file from replacements
    group by line_id
)

select
    lines.line_id, lines.load_id, lines.source_file, lines.source_row, lines.layout, lines.dealer_code, lines.trade_number, lines.trade_date,
    case when lines.has_counterpart then 'CANCELLED' else 'REPLACED' end as reason,
    case when lines.has_counterpart then lines.cancelling_file else replaced.later_file end as withdrawn_by
from lines
left join replaced on lines.line_id = replaced.line_id
where lines.has_counterpart or replaced.line_id is not null
