{#- Each issue's coupon dates, every six months back from its maturity, and its redemption. A holiday defers the payment. -#}
with periods as (
    select
        *,
        unnest(generate_series(0, case when issue_type in ('TBILL', 'STRIPS') then 0 else 101 end)) as periods_left
    from {{ ref('stg_jgb_issues') }}
),

dated as (
    select
        isin,
        issue_type,
        case when issue_type in ('TBILL', 'STRIPS') then 0 else coupon_percent end as coupon_percent,
        periods_left = 0 as is_redemption,
        {{ plus_months('maturity_date', 'cast(-6 * periods_left as integer)') }} as nominal_date
    from periods
)

select
    dated.*,
    case when dates.is_business_day then dates.calendar_date else dates.next_business_day end as payment_date
from dated
inner join {{ ref('int_dates') }} as dates on dated.nominal_date = dates.calendar_date
