{#- A multilateral compression moves positions between counterparties, but a CCP must keep each member's. -#}
with nets as (
    select
        event_identifier,
        counterparty_1,
        case when cleared = 'Y' then counterparty_2 end as counterparty_2,
        asset_class,
        notional_currency_leg1 as notional_currency,
        max(event_date) as event_date,
        count(case when action_type <> 'NEWT' then 1 end) as trades_in,
        count(case when action_type <> 'TERM' then 1 end) as trades_out,
        {{ whole_sum('notional_before') }} as net_before,
        {{ whole_sum('notional_after') }} as net_after
    from {{ ref('int_compression_moves') }}
    group by all
)

select
    nets.*,
    case {{ is_beyond('try_cast(net_before as decimal(30, 5))', 'try_cast(net_after as decimal(30, 5))', 'options.tolerance_amount') }}
        when false then true
        -- With only the endings or only the new trades, the rest may still be on their way.
        when true then case when least(trades_in, trades_out) > 0 or dates.reporting_deadline < as_of.as_of_date then false end
    end as is_net_kept
from nets
cross join {{ ref('int_options') }} as options
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_dates') }} as dates on nets.event_date = dates.calendar_date
