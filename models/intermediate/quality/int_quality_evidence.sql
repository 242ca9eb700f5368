with spans as (
    select * from {{ ref('int_report_evidence') }}
    union all
    select * from {{ ref('int_side_evidence') }}
    union all
    select * from {{ ref('int_valuation_evidence') }}
    union all
    select * from {{ ref('int_margin_evidence') }}
    union all
    select * from {{ ref('int_reconciliation_evidence') }}
    union all
    select * from {{ ref('int_repository_evidence') }}
)

select
    spans.metric_id,
    spans.counterparty_1,
    spans.trade_id,
    spans.report_id,
    spans.from_date,
    least(spans.to_date, as_of.as_of_date + 1) as to_date,
    spans.detail
from spans
inner join {{ ref('int_as_of') }} as as_of on spans.from_date <= as_of.as_of_date and spans.to_date > as_of.history_start
where spans.from_date < spans.to_date
