with trades as (
    select * from {{ ref('dim_trades') }}
),

roles as (
    {%- for column in ['counterparty_1', 'counterparty_2', 'central_counterparty'] %}
    select
        {{ column }} as party_id,
        '{{ column }}' as party_role,
        count(*) as trade_count,
        count(case when status = 'OUTSTANDING' then 1 end) as outstanding_count
    from trades
    where {{ column }} is not null
    group by {{ column }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    party_id,
    case when {{ matches('party_id', '^[A-Z0-9]{18}[0-9]{2}$') }} then {{ lei_passes('party_id') }} else false end as is_lei,
    bool_or(party_role = 'counterparty_1') as is_reporting_entity,
    bool_or(party_role = 'central_counterparty') as is_ccp,
    cast(sum(case when party_role = 'counterparty_1' then outstanding_count else 0 end) as bigint) as outstanding_as_counterparty_1,
    cast(sum(case when party_role = 'counterparty_2' then outstanding_count else 0 end) as bigint) as outstanding_as_counterparty_2
from roles
group by party_id
