{{ config(materialized='view') }}

with evidence as not materialized (
    select * from {{ ref('int_quality_evidence') }}
),

valuation_cases as (
    select * from evidence
    where metric_id in ('zero_valuation', 'unchanged_valuation', 'valuation_jump', 'missing_fx_rate')
),

side_ends as (
    select trade_id, counterparty_1, max(to_date) as to_date from {{ ref('int_outstanding_periods') }}
    where trade_id in (select evidence.trade_id from evidence)
    group by trade_id, counterparty_1
),

margins as (
    select
        report_id,
        portfolio_id,
        lead(margin_date, 1, {{ far_future() }}) over (partition by counterparty_1, trade_id, portfolio_id order by margin_date) as next_date
    from {{ ref('int_margins') }}
    where coalesce(portfolio_id, trade_id) in (
        select coalesce(zero.portfolio_id, zero.trade_id) from {{ ref('int_margins') }} as zero
        inner join evidence on zero.report_id = evidence.report_id and evidence.metric_id = 'zero_margins'
    )
),

withdrawn as (
    select report_id, report_date, withdrawn_date from {{ ref('int_trade_periods') }}
    where withdrawn_date is not null
),

faults (metric_id, column_name, counterparty_1, other_subject, trade_id, report_id, from_date, to_date, reported_value) as (
    select evidence.metric_id, null, counterparty_1, null, trade_id, report_id, from_date, to_date, detail
    from evidence
    inner join {{ ref('int_metrics') }} as metrics on evidence.metric_id = metrics.metric_id
    where metrics.exception_severity is not null and metrics.grain = 'state' and metrics.topic not in ('reconciliation', 'repository')
    union all
    select cases.metric_id, null, counterparty_1, null, trade_id, cases.report_id, greatest(from_date, report_date), withdrawn_date, detail
    from {{ ref('int_side_evidence') }} as cases
    inner join withdrawn on cases.report_id = withdrawn.report_id and cases.from_date < withdrawn.withdrawn_date
    inner join {{ ref('int_metrics') }} as metrics on cases.metric_id = metrics.metric_id and metrics.exception_severity is not null
    union all
    -- A valuation or margin stands until the next, or until its trade ends. A false figure stands until it is replaced.
    select
        cases.metric_id, null, cases.counterparty_1, null, cases.trade_id, cases.report_id, cases.from_date,
        case
            when jumps.is_false then {{ far_future() }}
            else greatest(cases.from_date, least(next_valuations.valuation_date, coalesce(side_ends.to_date, cases.from_date)))
        end,
        cases.detail
    from valuation_cases as cases
    left join {{ ref('int_valuation_jumps') }} as jumps on cases.report_id = jumps.report_id and cases.metric_id = 'valuation_jump'
    left join side_ends on {{ same_side('cases', 'side_ends') }}
    left join {{ ref('int_valuations') }} as next_valuations on {{ same_side('cases', 'next_valuations') }} and cases.from_date = next_valuations.prior_date
    union all
    select
        evidence.metric_id, null, evidence.counterparty_1, margins.portfolio_id, evidence.trade_id, evidence.report_id, evidence.from_date,
        greatest(evidence.from_date, least(margins.next_date, side_ends.to_date)), evidence.detail
    from evidence
    inner join margins on evidence.report_id = margins.report_id and evidence.metric_id = 'zero_margins'
    left join side_ends on {{ same_side('evidence', 'side_ends') }}
    union all
    select metric_id, null, counterparty_1, detail, null, null, from_date, {{ far_future() }}, null
    from evidence where metric_id = 'compression_changed_net'
    union all
    -- Silence is a fault once the reply has had as long as the report itself.
    select metric_id, null, counterparty_1, detail, trade_id, report_id, from_date, {{ far_future() }}, detail as message_id
    from evidence
    inner join {{ ref('int_dates') }} as dates on evidence.from_date = dates.calendar_date
    inner join {{ ref('int_as_of') }} as as_of on dates.reporting_deadline < as_of.as_of_date
    where metric_id = 'unanswered_reports'
)

select {{ metric_fault("'METRIC'") }} from faults
