{#- A view, so that a build pays nothing for it and a query only for the days that it asks for. -#}
{{ config(materialized='view') }}

with days as not materialized (
    select calendar_date as statistics_date from {{ ref('int_history_days') }}
),

sides as (
    select
        days.statistics_date,
        periods.report_id, periods.trade_id, periods.counterparty_1, periods.counterparty_2, periods.asset_class, periods.cleared,
        periods.expires_on, periods.is_notional_capped, periods.notional_currency_leg1, periods.notional_currency_leg2,
        {%- for leg in [1, 2] %}
        case
            when periods.notional_schedule_amount_leg{{ leg }} is null then periods.notional_amount_leg{{ leg }}
            else {{ notional_in_effect('periods', 'leg%s' % leg, 'days.statistics_date') }}
        end as amount_{{ leg }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('int_outstanding_periods') }} as periods
    -- As one condition, for the reason in int_outstanding_periods.
    inner join days on case when periods.from_date <= days.statistics_date then periods.to_date > days.statistics_date end
),

sized as (
    {{ with_base_notional('sides', 'statistics_date') }}
),

valuations as (
    select spans.*, days.statistics_date from {{ ref('int_valuation_spans') }} as spans
    inner join days on spans.from_date <= days.statistics_date and spans.to_date > days.statistics_date
),

buckets as (
    select
        days.statistics_date,
        buckets.maturity_bucket,
        buckets.from_months,
        buckets.to_months
    from days
    cross join {{ ref('maturity_buckets') }} as buckets
)

select
    sized.statistics_date,
    sized.trade_id,
    sized.counterparty_1,
    sized.counterparty_2,
    coalesce(us.sector, 'UNKNOWN') as sector,
    coalesce(them.sector, 'UNKNOWN') as counterparty_sector,
    sized.asset_class,
    coalesce(sized.asset_class = 'INTR' and sized.notional_currency_leg1 <> sized.notional_currency_leg2, false) as is_cross_currency,
    sized.notional_currency as currency,
    sized.cleared,
    coalesce(buckets.maturity_bucket, 'UNKNOWN') as maturity_bucket,
    sized.base_currency,
    cast(case when pairs.report_id is null then 1 else 0.5 end as decimal(2, 1)) as trade_share,
    case
        when sized.is_notional_capped then 'CAPPED'
        when not sized.has_notional then 'UNKNOWN'
        when sized.notional_base is null then 'NO_RATE'
    end as left_out_reason,
    cast(case when not sized.is_notional_capped then sized.notional_base end as decimal(30, 5)) as notional_base,
    cast({{ in_base('valuations.valuation_amount', 'valuations.valuation_currency', 'rates.rate') }} as decimal(30, 5)) as value_base
from sized
cross join {{ ref('int_options') }} as options
left join {{ ref('int_pair_spans') }} as pairs
    on sized.report_id = pairs.report_id and pairs.withdrawn_date is null and sized.statistics_date >= pairs.from_date and sized.statistics_date < pairs.to_date
left join {{ ref('int_counterparties') }} as us on sized.counterparty_1 = us.party_id
left join {{ ref('int_counterparties') }} as them on sized.counterparty_2 = them.party_id
left join buckets
    on
        sized.statistics_date = buckets.statistics_date
        and sized.statistics_date < {{ plus_months('sized.expires_on', '-buckets.from_months') }}
        and (buckets.to_months is null or sized.statistics_date >= {{ plus_months('sized.expires_on', '-buckets.to_months') }})
left join valuations on {{ same_side('sized', 'valuations') }} and sized.statistics_date = valuations.statistics_date
left join {{ ref('int_fx_rates') }} as rates on valuations.valuation_currency = rates.currency and sized.statistics_date = rates.calendar_date
