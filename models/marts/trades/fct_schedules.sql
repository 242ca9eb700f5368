with trades as not materialized (
    select * from {{ ref('dim_trades') }}
    where status <> 'ERRORED'
),

schedules as (
    {%- for name, leg, value in schedules() %}
    select
        trade_id,
        counterparty_1,
        '{{ name.split("_")[0] | upper }}' as schedule_type,
        cast({{ leg[-1:] or 'null' }} as integer) as leg,
        {{ name }}_effective_date{{ leg }} as starts,
        {{ name }}_end_date{{ leg }} as ends,
        list_transform({{ value }}, lambda item: cast(item as decimal(38, 13))) as amounts
    from trades
    where {{ value }} is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

periods as (
    select *, unnest({{ places_in('amounts') }}) as period_number from schedules
)

select
    trade_id,
    counterparty_1,
    schedule_type,
    leg,
    period_number,
    list_extract(starts, period_number) as effective_date,
    coalesce(list_extract(ends, period_number), list_extract(starts, period_number + 1) - 1) as end_date,
    list_extract(amounts, period_number) as scheduled_value
from periods
