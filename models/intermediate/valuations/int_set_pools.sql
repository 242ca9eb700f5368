{#- A pool's latest margin stands until the next, at the day's exchange rate. -#}
{%- set keys %}netting_set_id, pool_id, is_bare, counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code, lone_trade_id{% endset %}

with trade_counts as (
    {{ span_totals(ref('int_netting_members'), keys, {'trade_count': '1'}) }}
),

-- A portfolio with no trade left still has a row on a day when it reports margin.
mentions ({{ keys }}, calendar_date, trade_count) as (
    select {{ keys }}, days.calendar_date, trade_count
    from trade_counts
    inner join {{ ref('int_history_days') }} as days on trade_counts.from_date <= days.calendar_date and trade_counts.to_date > days.calendar_date
    where trade_count > 0
    union all
    select
        {{ netting_set() }}, {{ initial_margin_pool() }}, false, counterparty_1, counterparty_2,
        initial_margin_portfolio_code, variation_margin_portfolio_code, null, days.calendar_date, 0
    from {{ ref('int_margins') }} as margins
    inner join {{ ref('int_history_days') }} as days on margins.margin_date = days.calendar_date
    where margins.portfolio_id is not null
),

links as (
    select {{ keys }}, calendar_date, cast(sum(trade_count) as bigint) as trade_count from mentions
    group by all
)

select
    links.*,
    {%- for kind in ['initial', 'variation'] %}
    {{ kind }}.margin_date as {{ kind }}_date,
    {%- for way, stage in [('collected', 'pre'), ('collected', 'post'), ('posted', 'post')] %}
    case when {{ kind }}.margin_date is null then 0 else {{ margin_in_base(kind, way, stage) }} end as {{ kind }}_{{ way }}_{{ stage }},
    {%- endfor %}
    {%- endfor %}
    options.base_currency
from links
cross join {{ ref('int_options') }} as options
{%- for kind, pool in {'initial': 'pool_id', 'variation': 'netting_set_id'}.items() %}
left join {{ ref('int_code_margins') }} as {{ kind }}
    on
        links.{{ pool }} = {{ kind }}.pool_id and {{ kind }}.margin_kind = '{{ kind }}_margin'
        and links.calendar_date >= {{ kind }}.margin_date and links.calendar_date < {{ kind }}.next_margin_date
{{ join_margin_rates(kind, 'links.calendar_date') }}
{%- endfor %}
