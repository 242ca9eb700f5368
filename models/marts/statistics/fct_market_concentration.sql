{{ config(materialized='view') }}

-- One firm's files have one reporting entity, so for it only the counterparties say anything.
with roles as (
    select
        statistics_date,
        asset_class,
        side_notional_base,
        left_out_count,
        unnest(list_value(
            struct_pack(party_role := 'REPORTING_ENTITY', party_id := counterparty_1), struct_pack(party_role := 'COUNTERPARTY', party_id := counterparty_2)
        )) as party
    from {{ ref('fct_market_relationships') }}
),

scoped as (
    select *, unnest(list_value('ALL', coalesce(asset_class, 'UNKNOWN'))) as market from roles
    where party.party_id is not null
),

parties as (
    select
        statistics_date,
        market,
        party.party_role,
        party.party_id,
        sum(side_notional_base) as notional,
        sum(left_out_count) as left_out_count
    from scoped
    group by statistics_date, market, party.party_role, party.party_id
),

totalled as (
    select
        *,
        sum(notional) over (partition by statistics_date, market, party_role) as total,
        row_number() over (partition by statistics_date, market, party_role order by notional desc nulls last, party_id) as place
    from parties
),

shares as (
    -- In millions where the amounts are too long for exact division.
    select
        *,
        case when total < 10000000000000000 then notional else cast(notional * 0.000001 as decimal(38, 5)) end as part,
        case when total < 10000000000000000 then total else cast(total * 0.000001 as decimal(38, 5)) end as whole,
        cast({{ share('part', 'whole') }} as decimal(9, 8)) as share
    from totalled
)

select
    statistics_date,
    market as asset_class,
    party_role,
    count(*) as party_count,
    cast(sum(share * share) as decimal(9, 6)) as herfindahl_index,
    cast(sum(case when place <= 5 then share end) as decimal(9, 6)) as top_five_share,
    cast(sum(left_out_count) as bigint) as left_out_count
from shares
group by statistics_date, market, party_role
