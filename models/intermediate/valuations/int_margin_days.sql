{#- A margin stands until the next, so a day's digest is of its own margins and of all before them. -#}
{{ config(materialized='view') }}

with days as (
    select margin_date, min(coalesce(report_date, {{ far_past() }})) as first_sent, sum({{ digest(['report_id', 'trade_id']) }}) as digest
    from {{ ref('int_accepted_margins') }}
    where not is_errored
    group by margin_date
),

running as (
    select margin_date, first_sent, sum(digest) over (order by margin_date) as digest from days
)

select running.margin_date, running.first_sent, {{ digest(['running.margin_date', 'running.digest']) }} as day_digest
from running
inner join {{ ref('int_as_of') }} as as_of on running.margin_date <= as_of.as_of_date
