{#- Each side's prior UTI. An amendment need not repeat it, but a correction can remove it. -#}
with periods as not materialized (
    select * from {{ ref('int_known_periods') }}
),

sides as (
    select
        trade_id,
        counterparty_1,
        arg_max_null(
            coalesce(prior_uti, original_swap_uti),
            case when coalesce(prior_uti, original_swap_uti) is not null or action_type = 'CORR' then action_number end
        ) as prior_uti,
        arg_max_null(event_type, -action_number) as event_type,
        min(from_date) as event_date
    from periods
    where
        not is_errored
        -- Few trades have one, and the rest need no grouping.
        and trade_id in (select linked.trade_id from periods as linked where coalesce(linked.prior_uti, linked.original_swap_uti) is not null)
    group by trade_id, counterparty_1
)

select
    *,
    prior_uti not in (select periods.trade_id from periods) as is_orphan
from sides
where prior_uti is not null
