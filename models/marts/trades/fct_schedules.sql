with trades as {{ inlined() }} (
    select * from {{ ref('dim_trades') }}
    where status <> 'ERRORED'
)

{%- for name, leg, value in schedules() %}
{%- set starts = name ~ '_effective_date' ~ leg %}
select
    trade_id,
    counterparty_1,
    '{{ name.split("_")[0] | upper }}' as schedule_type,
    cast({{ leg[-1:] or 'null' }} as integer) as leg,
    period_number,
    {{ list_item(starts, 'period_number') }} as effective_date,
    coalesce({{ list_item(name ~ '_end_date' ~ leg, 'period_number') }}, {{ list_item(starts, 'period_number + 1') }} - 1) as end_date,
    cast({{ list_item(value, 'period_number') }} as decimal(38, 13)) as scheduled_value
from (
    select
        *,
        {{ each(whole_numbers(1, list_size(value))) }} as period_number
    from trades
    where {{ value }} is not null
) as {{ name ~ leg }}
{{ 'union all' if not loop.last }}
{%- endfor %}
