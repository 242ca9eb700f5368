{#- What each compression took out and put in. A notional is positive for the payer of the fixed rate, or the buyer. -#}
with periods as (
    select
        *,
        {{ notional_in_effect('periods', 'leg1', utc_date('coalesce(periods.valid_to, periods.valid_from)')) }} as closing_notional,
        {{ notional_in_effect('periods', 'leg1', utc_date('periods.valid_from')) }} as opening_notional,
        case coalesce(direction_1, case when fixed_rate_leg1 is null and fixed_rate_leg2 is not null then direction_2_leg2 else direction_2_leg1 end)
            when 'MAKE' then 1 when 'BYER' then 1 when 'TAKE' then -1 when 'SLLR' then -1
        end as sign
    from {{ ref('int_known_periods') }} as periods
    where
        not is_errored
        and trade_id in (
            select compressed.trade_id from {{ ref('int_trade_periods') }} as compressed
            where compressed.event_type = 'COMP' or compressed.ending_event_type = 'COMP'
        )
),

amended as (
    select
        *,
        lag(sign * closing_notional) over (partition by trade_id, counterparty_1 order by valid_from, action_number) as earlier_notional
    from periods
)

select
    event_identifier,
    from_date as event_date,
    action_type,
    trade_id, counterparty_1, counterparty_2, cleared, asset_class, notional_currency_leg1,
    case when action_type = 'MODI' then earlier_notional else 0 end as notional_before,
    sign * opening_notional as notional_after
from amended
where event_type = 'COMP' and event_identifier is not null and action_type in ('NEWT', 'MODI')
union all
select
    ending_event_identifier as event_identifier,
    {{ tokyo_date('ended_at') }} as event_date,
    'TERM' as action_type,
    trade_id, counterparty_1, counterparty_2, cleared, asset_class, notional_currency_leg1,
    sign * closing_notional as notional_before,
    0 as notional_after
from periods
where ending_event_type = 'COMP' and ending_event_identifier is not null and has_ended
qualify row_number() over (partition by ending_report_id order by valid_from <= ended_at desc, valid_from desc, action_number desc) = 1
