{{ config(materialized='view') }}

with unpaired as (
    select * from {{ ref('int_pairing_spans') }}
    where pairing_status = 'UNPAIRED'
),

unpaired_runs as (
    {{ with_run_start('unpaired', 'trade_id, counterparty_1') }}
)

select
    sides.trade_id,
    sides.counterparty_1,
    sides.counterparty_2,
    sides.pairing_status,
    case when sides.break_count > 0 then 'BREAK' when sides.break_count = 0 then 'RECONCILED' end as terms_status,
    case when sides.pairing_status = 'PAIRED' then coalesce(valuations.valuation_status, 'RECONCILED') end as valuation_status,
    sides.single_sided_reason,
    unpaired_runs.run_start as unpaired_since,
    sides.report_id,
    sides.their_report_id
from {{ ref('int_pairing_spans') }} as sides
left join {{ ref('int_valuation_break_spans') }} as valuations on {{ same_side('sides', 'valuations') }} and valuations.is_current
left join unpaired_runs on {{ same_side('sides', 'unpaired_runs') }} and unpaired_runs.is_current
where sides.is_current
