with compared as (
    select
        measures.*,
        checks.check_id as peer_check_id,
        norms.peer_count,
        norms.has_low_tail,
        case when norms.peer_count >= checks.least_evidence then norms.usual end as usual,
        {{ magnitude('amount') }} - norms.usual_magnitude as powers_above,
        case
            when norms.peer_count < checks.least_evidence or norms.peer_count is null then null
            -- A notional of an everyday size is not suspected, since it may be its peers that are false.
            when measures.measure = 'notional' and (in_yen between 1e8 and 5e10 or is_notional_capped) then false
            when measures.measure = 'notional'
                then
                    round(powers_above, 9) > norms.reach
                    or round(-powers_above, 9) > greatest(norms.reach, case when norms.has_low_tail then 4 + cast(asset_class = 'CURR' as integer) end)
            when measures.measure = 'strike' then abs(amount) > checks.threshold * upper_quartile or abs(amount) * checks.threshold < lower_quartile
            -- Where rates are near zero, one may well be many times another.
            else
                round(abs(amount) - greatest(
                    checks.threshold * upper_quartile, 0.04, case when asset_class = 'INTR' and measures.measure <> 'spread' then highest / 2 end
                ), 12) > 0
                or (
                    round(abs(amount) * checks.threshold * case when norms.has_low_tail then 6 else 1 end - lower_quartile, 12) < 0
                    and (amount > 0 or measures.measure = 'spread') and lower_quartile >= 0.002 and upper_quartile <= 3 * lower_quartile
                )
        end as is_far
    from {{ ref('int_ranged_values') }} as measures
    inner join {{ ref('int_suspect_checks') }} as checks on upper(split_part(measures.measure, '_', 1)) || '_PEERS' = checks.check_id
    left join {{ ref('int_peer_norms') }} as norms on measures.measure = norms.measure and measures.peers = norms.peers
),

scaled as materialized (
    select
        *,
        cast(case
            -- With no peers, a rate is taken for a percentage if that brings it within its range.
            when usual is null and measure in ('rate', 'strike_rate') and asset_class = 'INTR'
                then case when abs(amount) between 2 * highest and 100 * highest then 2 when amount < lowest and 100 * amount >= lowest then -2 end
            when usual is null then null
            when measure like '%rate' and abs(abs(powers_above) - 2) <= 0.6 and is_out_of_range then 2 * sign(powers_above)
            when has_low_tail then null
            -- Notionals differ too much for their peers to show any power but that of thousands or millions.
            when measure = 'notional' then case when abs(abs(powers_above) - 4.5) between 0.8 and 2.2 then 3 * round(powers_above / 3) end
            when abs(powers_above - round(powers_above)) <= 0.3 and abs(powers_above) between 0.5 and 12 then round(powers_above)
        end as integer) as power_of_ten,
        try_cast(reported as string) as reported_value,
        cast(null as string) as likely_value,
        case when power_of_ten is not null or measure = 'notional' then 'SCALE' end as cause
    from compared
),

judgements as (
    select
        {{ judged_value() }},
        case when measure = 'notional' then 'NOTIONAL_RANGE' else 'RATE_RANGE' end as check_id, is_out_of_range as is_suspect,
        column_name, reported_value, likely_value, cause, power_of_ten,
        case
            when measure = 'notional' then list_value('#' || reported_value || ' ' || currency)
            else list_value(
                {{ figure('100 * amount') }}, currency,
                {{ estimate('100 * coalesce(lowest, 0)') }}, {{ estimate('100 * highest') }}
            )
        end as facts
    from scaled
    where measure <> 'strike'
    union all
    select
        {{ judged_value() }}, peer_check_id as check_id, is_far as is_suspect, column_name, reported_value, likely_value, cause, power_of_ten,
        list_value(cast(peer_count as string), {{ estimate('usual / unit') }}, '#' || reported_value || ' ' || currency) as facts
    from scaled
)

{{ suspects_and_counts('judgements') }}
