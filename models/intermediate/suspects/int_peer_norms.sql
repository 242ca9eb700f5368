{#- Medians and quartiles, which the outliers cannot move. Values outside their range are left out, so that a false majority is no norm. -#}
with standing as materialized (
    select measure, peers, abs(amount) as size, {{ magnitude('amount') }} as magnitude
    from {{ ref('int_ranged_values') }}
    where is_counted and peers is not null and not coalesce(is_out_of_range, false)
),

middles as (
    select
        measure,
        peers,
        count(*) as peer_count,
        median(magnitude) as usual_magnitude,
        quantile_cont(size, 0.25) as lower_quartile,
        median(size) as usual,
        quantile_cont(size, 0.75) as upper_quartile
    from standing
    group by measure, peers
),

-- The median absolute deviation over 0.6745 estimates a standard deviation.
spreads as (
    select
        middles.measure,
        middles.peers,
        median(abs(standing.magnitude - middles.usual_magnitude)) / 0.6745 as deviation,
        -- Values that trail away from the middle are real, as allocations and old coupons are. False ones stand apart.
        count(case
            when middles.measure = 'notional' then case when middles.usual / standing.size between 30 and 300 then 1 end
            when middles.lower_quartile / standing.size between 2 and 5 then 1
        end) > 0.01 * count(*)
        or count(case when middles.measure = 'rate' and middles.lower_quartile / standing.size > 2 then 1 end) > greatest(20, 0.01 * count(*)) as has_low_tail
    from standing
    inner join middles on standing.measure = middles.measure and standing.peers = middles.peers
    group by middles.measure, middles.peers
)

select
    middles.*,
    spreads.has_low_tail,
    -- How many powers of ten a notional may be from the usual. Under 30 peers say little of their spread, so they allow 5 times more.
    greatest({{ magnitude('checks.threshold * case when middles.peer_count < 30 then 5 else 1 end') }}, 3.5 * spreads.deviation) as reach
from middles
inner join spreads on middles.measure = spreads.measure and middles.peers = spreads.peers
{{ join_check('NOTIONAL_PEERS') }}
