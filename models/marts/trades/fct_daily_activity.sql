{#- An event counts under its terms as last corrected. An ending carries no terms, so it counts under those that it ended. -#}
{%- set terms = ['asset_class', 'notional_currency_leg1', 'notional_amount_leg1', 'expiration_date', 'is_notional_capped'] %}

with known as not materialized (
    select
        periods.*,
        -- A first state only shows what was open.
        periods.report_id in (select events.report_id from {{ ref('int_state_events') }} as events where events.is_baseline) as is_baseline,
        -- Most trades have one set of terms, and are spared the windows below.
        periods.trade_id in (select earlier.trade_id from {{ ref('int_trade_periods') }} as earlier where earlier.superseded_at is not null) as has_several
    from {{ ref('int_trade_periods') }} as periods
    inner join {{ ref('int_as_of') }} as as_of on periods.from_date <= as_of.as_of_date
    where not periods.is_errored
),

dated as (
    select
        *,
        -- A NEWT that is sent again repeats its event.
        is_baseline or (
            action_type = 'NEWT'
            and count(case when action_type = 'NEWT' and ended_status is distinct from 'TRANSFERRED' then 1 end) over (
                partition by trade_id, side order by action_number rows between unbounded preceding and 1 preceding
            ) > 0
        ) as is_no_event
    from known
    where has_several
),

numbered as (
    select
        *,
        count(case when action_type <> 'CORR' and not is_no_event then 1 end) over (
            partition by trade_id, side order by valid_from, action_number rows unbounded preceding
        ) as event_number
    from dated
),

corrected as (
    select
        counterparty_1, action_type, event_type, from_date, valid_from, superseded_at, is_no_event,
        ending_report_id, ended_at, ended_status, ending_event_type,
        {%- for name in terms %}
        last_value({{ name }}) over corrections as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from numbered
    window corrections as (
        partition by trade_id, side, event_number order by valid_from, action_number rows between current row and unbounded following
    )
),

periods as (
    select * from corrected
    union all
    select
        counterparty_1, action_type, event_type, from_date, valid_from, superseded_at, is_baseline as is_no_event,
        ending_report_id, ended_at, ended_status, ending_event_type, {{ terms | join(', ') }}
    from known
    where not has_several
),

events as (
    select
        from_date as activity_date,
        action_type,
        event_type,
        counterparty_1, asset_class, notional_currency_leg1, notional_amount_leg1, expiration_date, is_notional_capped
    from periods
    where {{ carries_terms() }} and not is_no_event
    union all
    select
        {{ tokyo_date('ended_at') }} as activity_date,
        case when ended_status = 'TERMINATED' then 'TERM' else 'PRTO' end as action_type,
        ending_event_type as event_type,
        counterparty_1, asset_class, notional_currency_leg1, notional_amount_leg1, expiration_date, is_notional_capped
    from periods
    where ended_at is not null
    qualify row_number() over (
        partition by ending_report_id order by valid_from <= ended_at desc, valid_from desc, superseded_at desc nulls first
    ) = 1
)

select
    events.activity_date,
    events.counterparty_1,
    events.asset_class,
    events.notional_currency_leg1 as notional_currency,
    coalesce(buckets.maturity_bucket, 'UNKNOWN') as maturity_bucket,
    events.action_type,
    events.event_type,
    count(*) as event_count,
    cast(sum(events.notional_amount_leg1) as decimal(38, 5)) as notional_amount,
    count(*) - count(events.notional_amount_leg1) as unknown_notional_count,
    count(case when events.is_notional_capped then 1 end) as capped_notional_count
from events
inner join {{ ref('int_as_of') }} as as_of on events.activity_date <= as_of.as_of_date
left join {{ ref('maturity_buckets') }} as buckets
    on
        events.expiration_date is not null
        and (buckets.from_months = 0 or events.activity_date < {{ plus_months('events.expiration_date', '-buckets.from_months') }})
        and (buckets.to_months is null or events.activity_date >= {{ plus_months('events.expiration_date', '-buckets.to_months') }})
group by all
