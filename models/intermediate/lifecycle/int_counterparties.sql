with trades as (
    select * from {{ ref('int_trades') }}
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
),

-- A party whose every report was rejected has no trade, but it does report.
reporters as (
    select distinct counts.counterparty_1
    from {{ ref('int_report_counts') }} as counts
    inner join {{ ref('int_as_of') }} as as_of on counts.report_date <= as_of.as_of_date
    where counts.counterparty_1 is not null
),

parties as (
    select
        coalesce(roles.party_id, reporters.counterparty_1) as party_id,
        bool_or(coalesce(roles.party_role = 'counterparty_1', false) or reporters.counterparty_1 is not null) as has_reported,
        bool_or(coalesce(roles.party_role = 'central_counterparty', false)) as has_cleared,
        {%- for column in ['counterparty_1', 'counterparty_2'] %}
        cast(sum(case when roles.party_role = '{{ column }}' then roles.outstanding_count else 0 end) as bigint)
            as outstanding_as_{{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from roles
    full join reporters on roles.party_id = reporters.counterparty_1
    group by all
)

select
    parties.party_id,
    entities.name,
    case when regexp_matches(party_id, '^[A-Z0-9]{18}[0-9]{2}$') then {{ lei_passes('party_id') }} else false end as is_lei,
    coalesce(entities.is_reporting_entity, parties.has_reported) as is_reporting_entity,
    coalesce(entities.is_ccp, parties.has_cleared) as is_ccp,
    entities.jurisdiction,
    entities.average_notional_jpy,
    entities.is_branch,
    entities.registration_status,
    parties.outstanding_as_counterparty_1,
    parties.outstanding_as_counterparty_2,
    case
        when replace(upper(entities.sector), ' ', '_') in ('MAJOR_BANK', 'REGIONAL_BANK', 'OTHER_BANK', 'SECURITIES_FIRM', 'INSURER', 'CCP', 'UNKNOWN')
            then replace(upper(entities.sector), ' ', '_')
        when entities.sector is not null then 'OTHER'
        when entities.is_ccp then 'CCP'
        else 'UNKNOWN'
    end as sector
from parties
left join {{ ref('stg_entities') }} as entities on parties.party_id = entities.lei
