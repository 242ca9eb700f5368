{{ config(materialized='view') }}

with fields as (
    select pairs.state_date, pairs.counterparty_1, pairs.counterparty_2, pairs.portfolio_id, pairs.trade_id, unnest(pairs.fields) as field
    from {{ ref('int_margin_state_pairs') }} as pairs
    inner join {{ ref('int_as_of') }} as as_of on pairs.state_date <= as_of.as_of_date
)

select
    state_date,
    counterparty_1,
    counterparty_2,
    portfolio_id,
    trade_id,
    field.column_name,
    field.our_value,
    field.their_value as repository_value
from fields
