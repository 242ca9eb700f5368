{{ config(materialized='view') }}

with breaks as (
    select state_date, trade_id, side, count(*) as break_count from {{ ref('int_state_differences') }}
    group by state_date, trade_id, side
)

select
    pairs.state_date,
    pairs.trade_id,
    pairs.side as counterparty_1,
    {{ state_status('pairs.report_id', 'pairs.state_report_id', 'breaks.break_count > 0') }} as status,
    nullif(pairs.part, '') as asset_class,
    pairs.report_id,
    pairs.state_report_id
from {{ ref('int_state_pairs') }} as pairs
inner join {{ ref('int_as_of') }} as as_of on pairs.state_date <= as_of.as_of_date
left join breaks on pairs.state_date = breaks.state_date and pairs.trade_id = breaks.trade_id and pairs.side = breaks.side
