{#- A range needs no peers, so it also finds a fault that a whole product shares. -#}
{{ config(materialized='view') }}

with measured as not materialized (
    select
        measures.*,
        cast(measures.reported as double) * measures.unit as amount,
        amount * norms.rough_yen as in_yen,
        case
            when measure = 'notional' then 2e13 / norms.rough_yen
            when measure in ('rate', 'strike_rate') and asset_class = 'INTR' then norms.highest_rate * checks.threshold
            -- A credit that is about to default, or a share that is hard to borrow, may cost its whole notional in a year.
            when measure in ('rate', 'spread') and asset_class <> 'INTR' then case when norms.highest_rate > 0 then 0.99 * checks.threshold end
            when measure = 'spread' then norms.highest_rate * checks.threshold
        end as highest,
        case
            when measure = 'notional' then tiny.threshold / norms.rough_yen / case when asset_class in ('INTR', 'CRDT') then 1 else 100 end
            when measure = 'rate' and asset_class = 'INTR' and agreed_on >= norms.lowest_rate_from then norms.lowest_rate / nullif(checks.threshold, 0)
        end as lowest
    from {{ ref('int_peer_values') }} as measures
    left join {{ ref('currency_norms') }} as norms on measures.currency = norms.currency
    {{ join_check('RATE_RANGE') }}
    {{ join_check('NOTIONAL_RANGE', 'tiny') }}
)

select
    *,
    case when coalesce(highest, lowest) is not null then coalesce(abs(amount) > highest or (amount > 0 and amount < lowest), false) end as is_out_of_range
from measured
