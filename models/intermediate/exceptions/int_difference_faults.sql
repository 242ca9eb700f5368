{#-
The marts restate history, so a difference that a late or back-dated report mended is in none of them. Here it is kept
from the day that it showed until the day of that report.
-#}
{{ config(materialized='view') }}

with evidence as not materialized (
    select * from {{ ref('int_quality_evidence') }}
),

pairing as not materialized (
    select * from {{ ref('int_pairing_spans') }}
),

late as (
    select
        actions.trade_id, actions.side as counterparty_1, actions.report_id, actions.report_date, reports.deadline_date
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_reports') }} as reports on actions.report_id = reports.report_id and reports.report_date > reports.deadline_date
    where reports.report_kind = 'ACTION' and actions.action_type = 'NEWT' and actions.disposition = 'ACCEPTED' and actions.is_known
),

term_breaks as (
    select
        pairs.trade_id, pairs.counterparty_1, pairs.report_id, pairs.from_date, pairs.to_date,
        unnest(pairs.differences) as field
    from {{ ref('int_pair_spans') }} as pairs
    inner join {{ ref('int_options') }} as options on not options.is_own_side_only
    left join pairing
        on {{ same_side('pairs', 'pairing') }} and pairing.pairing_status = 'SINGLE_SIDED'
        and (pairs.report_id = pairing.report_id or pairs.withdrawn_date is not null)
    where pairs.break_count > 0 and pairing.trade_id is null
),

margin_days as (
    select
        *,
        lead(margin_date, 1, {{ far_future() }}) over (partition by counterparty_1, counterparty_2 order by margin_date) as next_date
    from {{ ref('int_margin_reconciliation') }}
    where status in ('BREAK', 'RECONCILED')
),

margin_breaks as (
    select *, unnest(case when len(fields) > 0 then fields else list_value(null) end) as field from margin_days
    where status = 'BREAK'
),

margin_fields as (
    select *, unnest(case when status = 'DIFFERENT' then fields else list_value(null) end) as field from {{ ref('int_margin_state_pairs') }}
    where status <> 'MATCHED'
),

listings as (
    select side, trade_id as subject, part, state_date from {{ ref('int_state_pairs') }}
    union all
    select counterparty_1, coalesce(portfolio_id, trade_id), 'MARGIN', state_date from {{ ref('int_margin_state_pairs') }}
),

-- A state that lacks a page says nothing of what it does not list, so a difference stays until a state that does say.
unanswered as (
    select listings.side, listings.subject, listings.part = 'MARGIN' as is_margin, listings.state_date,
        coalesce(least(min(later.state_date), max(gaps.next_complete_date)), {{ far_future() }}) as to_date
    from listings
    inner join {{ ref('int_state_coverage') }} as gaps
        on listings.side = gaps.side and listings.part = gaps.part and listings.state_date = gaps.previous_date and not gaps.is_complete
    left join listings as later
        on listings.side = later.side and listings.subject = later.subject and listings.part = later.part and listings.state_date < later.state_date
    group by listings.side, listings.subject, listings.part, listings.state_date
),

faults (kind, metric_id, column_name, counterparty_1, other_subject, trade_id, report_id, from_date, to_date, reported_value, {{ difference_columns() }}) as (
    select
        'BREAK', 'unreconciled_terms', field.column_name, counterparty_1, null, trade_id, report_id, from_date, to_date,
        coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–') as reported_value,
        field.column_name as compared_column, field.our_value, field.their_value
    from term_breaks where from_date < to_date
    union all
    select
        'BREAK', metric_id, case when metric_id = 'unreconciled_valuations' then 'valuation_amount' end,
        counterparty_1, null, trade_id, report_id, from_date, to_date, detail,
        case when metric_id = 'unreconciled_valuations' then 'valuation_amount' end, split_part(detail, ' / ', 1), split_part(detail, ' / ', 2)
    from evidence where metric_id in ('unpaired_trades', 'unreconciled_valuations')
    union all
    select
        'BREAK', 'unpaired_trades', null, pairing.counterparty_1, null, pairing.trade_id, pairing.report_id,
        greatest(late.deadline_date + 1, ours.report_date), late.report_date, pairing.counterparty_2, null, null, null
    from late
    inner join pairing on late.report_id = pairing.their_report_id
    inner join {{ ref('int_trade_periods') }} as ours on pairing.report_id = ours.report_id and late.report_date > ours.report_date
    union all
    select
        'BREAK', 'margin_breaks', null, counterparty_1, counterparty_2, null, null, margin_date, next_date, differences,
        field.column_name as compared_column, field.our_value, field.their_value
    from margin_breaks
    union all
    select 'STATE', metric_id, null, counterparty_1, null, trade_id, report_id, from_date, to_date, null, null, null, null
    from evidence where metric_id in ('trades_not_held', 'trades_held_unreported')
    union all
    select
        'STATE', metric_id, breaks.column_name, evidence.counterparty_1, null, evidence.trade_id, report_id, from_date, to_date,
        coalesce(breaks.our_value, '–') || ' / ' || coalesce(breaks.repository_value, '–'),
        breaks.column_name as compared_column, breaks.our_value, breaks.repository_value
    from evidence
    inner join {{ ref('int_state_differences') }} as breaks
        on evidence.trade_id = breaks.trade_id and evidence.counterparty_1 = breaks.side and evidence.from_date = breaks.state_date
    where metric_id = 'trades_held_differently'
    union all
    select
        'STATE', metric_id, field.column_name, evidence.counterparty_1, margins.portfolio_id, evidence.trade_id,
        evidence.report_id, from_date, to_date,
        case when margins.status = 'DIFFERENT' then coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–') else margins.status end,
        field.column_name as compared_column, field.our_value, field.their_value
    from evidence
    inner join margin_fields as margins on evidence.report_id = coalesce(margins.report_id, margins.state_report_id) and evidence.from_date = margins.state_date
    where metric_id = 'margin_state_breaks'
),

prolonged as (
    select
        faults.kind, faults.metric_id, faults.column_name, faults.counterparty_1, faults.other_subject, faults.trade_id, faults.report_id,
        faults.from_date, greatest(faults.to_date, unanswered.to_date) as to_date, faults.reported_value, {{ difference_columns() }}
    from faults
    left join unanswered
        on
            faults.kind = 'STATE' and faults.counterparty_1 = unanswered.side and coalesce(faults.trade_id, faults.other_subject) = unanswered.subject
            and faults.from_date = unanswered.state_date and (faults.metric_id = 'margin_state_breaks') = unanswered.is_margin
)

select {{ metric_fault('kind') }}, {{ difference_columns() }} from prolonged
