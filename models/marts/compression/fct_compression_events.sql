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
    {{ is_beyond('try_cast(net_before as decimal(30, 5))', 'try_cast(net_after as decimal(30, 5))', 'options.tolerance_amount') }} = false
        as is_net_kept
from nets
cross join {{ ref('int_options') }} as options
