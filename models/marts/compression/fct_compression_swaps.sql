{{ config(tags=['needs_swaps']) }}

select
    trade_id,
    account,
    coalesce(uti, trade_id) as uti,
    group_id,
    direction,
    notional,
    currency,
    case
        when ineligible_reason is not null then ineligible_reason
        when count(case when ineligible_reason is null then 1 end) over (partition by group_id) < 2
            then 'no other eligible swap in its account has the same terms'
    end as left_out_reason
from {{ ref('int_swaps') }}
