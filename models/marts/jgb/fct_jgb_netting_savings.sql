with gross as (
    select
        counterparty,
        settlement_date,
        count(distinct trade_key) as trade_count,
        count(*) as instructions,
        sum(face_amount) as face,
        sum(settlement_amount) as cash
    from {{ ref('int_jgb_lots') }}
    group by counterparty, settlement_date
),

net as (
    select
        counterparty,
        settlement_date,
        count(*) as instructions,
        sum(face_amount) as face,
        sum(settlement_amount) as cash
    from {{ ref('fct_jgb_settlement_lots') }}
    group by counterparty, settlement_date
)

select
    gross.counterparty,
    gross.settlement_date,
    gross.trade_count,
    {%- for name, sql_type in {'instructions': 'bigint', 'face': 'decimal(38, 5)', 'cash': 'decimal(38, 5)'}.items() %}
    cast(gross.{{ name }} as {{ sql_type }}) as gross_{{ name }},
    cast(gross.{{ name }} - coalesce(net.{{ name }}, 0) as {{ sql_type }}) as {{ name }}_saved{{ ',' if not loop.last }}
    {%- endfor %}
from gross
left join net on gross.counterparty = net.counterparty and gross.settlement_date = net.settlement_date
