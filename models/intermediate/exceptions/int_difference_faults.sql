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
        actions.trade_id, actions.side as counterparty_1, actions.action_type, actions.report_id, actions.report_date,
        reports.due_from, reports.deadline_date
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_reports') }} as reports on actions.report_id = reports.report_id and reports.report_date > reports.deadline_date
    where reports.report_kind = 'ACTION' and actions.action_type in ('NEWT', 'TERM') and actions.disposition = 'ACCEPTED' and actions.is_known
),

term_breaks as (
    select
        pairs.trade_id, pairs.counterparty_1, pairs.report_id, pairs.to_date,
        case when pairs.withdrawn_date is null then pairs.from_date else greatest(pairs.from_date, pairs.known_date) end as from_date,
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

book as not materialized (
    select compared.*, least(compared.next_date, compared.withdrawn_date) as to_date
    from {{ ref('int_book_comparisons') }} as compared
    left join {{ ref('int_book_reconciliation') }} as judged on {{ same_side('compared', 'judged') }} and compared.book_date = judged.book_date
    where compared.outcome <> 'MATCHED' and (compared.withdrawn_date is not null or judged.status <> 'PENDING')
),

book_fields as (
    select counterparty_1, trade_id, report_id, book_date, to_date, unnest(fields) as field from book
    where outcome = 'DIFFERENT'
),

margin_fields as (
    select *, unnest(case when status = 'DIFFERENT' then fields else list_value(null) end) as field from {{ ref('int_margin_state_pairs') }}
    where status <> 'MATCHED'
),

extracts as (
    select distinct counterparty_1, book_date, next_date from {{ ref('int_book_comparisons') }}
),

faults (kind, metric_id, column_name, counterparty_1, other_subject, trade_id, report_id, from_date, to_date, reported_value) as (
    select
        'BREAK', 'unreconciled_terms', field.column_name, counterparty_1, null, trade_id, report_id, from_date, to_date,
        coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–') as reported_value
    from term_breaks where from_date < to_date
    union all
    select
        'BREAK', metric_id, case when metric_id = 'unreconciled_valuations' then 'valuation_amount' end,
        counterparty_1, null, trade_id, report_id, from_date, to_date, detail
    from evidence where metric_id in ('unpaired_trades', 'unreconciled_valuations')
    union all
    select
        'BREAK', 'unpaired_trades', null, pairing.counterparty_1, null, pairing.trade_id, pairing.report_id,
        greatest(late.deadline_date + 1, ours.report_date), late.report_date, pairing.counterparty_2
    from late
    inner join pairing on late.report_id = pairing.their_report_id and late.action_type = 'NEWT'
    inner join {{ ref('int_trade_periods') }} as ours on pairing.report_id = ours.report_id and late.report_date > ours.report_date
    union all
    select 'BREAK', 'margin_breaks', null, counterparty_1, counterparty_2, null, null, margin_date, next_date, differences
    from margin_days where status = 'BREAK'
    union all
    select
        'BOOK', case when is_booked then 'unreported_trades' else 'over_reported_trades' end, null,
        counterparty_1, null, trade_id, report_id, book_date, to_date, null
    from book where outcome <> 'DIFFERENT'
    union all
    select
        'BOOK', 'differing_book_trades', field.column_name, counterparty_1, null, trade_id, report_id, book_date, to_date,
        field.our_value || ' / ' || coalesce(field.their_value, '–')
    from book_fields
    union all
    select
        'BOOK', 'differing_book_trades', 'counterparty_2', counterparty_1, null, trade_id, report_id, book_date, to_date,
        booked_party || ' / ' || coalesce(reported_party, '–')
    from book where outcome = 'DIFFERENT' and booked_party is not null and booked_party is distinct from reported_party
    union all
    select
        'BOOK', case late.action_type when 'NEWT' then 'unreported_trades' else 'over_reported_trades' end, null,
        late.counterparty_1, null, late.trade_id, null, extracts.book_date, least(extracts.next_date, late.report_date), null
    from late
    inner join extracts on late.counterparty_1 = extracts.counterparty_1 and late.due_from <= extracts.book_date and late.report_date > extracts.book_date
    left join {{ ref('int_book_comparisons') }} as booked
        on {{ same_side('late', 'booked') }} and extracts.book_date = booked.book_date and booked.is_booked and booked.withdrawn_date is null
    where (late.action_type = 'NEWT') = (booked.trade_id is not null)
    union all
    select 'STATE', metric_id, null, counterparty_1, null, trade_id, report_id, from_date, to_date, null
    from evidence where metric_id in ('trades_not_held', 'trades_held_unreported')
    union all
    select
        'STATE', metric_id, breaks.column_name, evidence.counterparty_1, null, evidence.trade_id, report_id, from_date, to_date,
        coalesce(breaks.our_value, '–') || ' / ' || coalesce(breaks.repository_value, '–')
    from evidence
    inner join {{ ref('int_state_differences') }} as breaks
        on evidence.trade_id = breaks.trade_id and evidence.counterparty_1 = breaks.side and evidence.from_date = breaks.state_date
    where metric_id = 'trades_held_differently'
    union all
    select
        'STATE', metric_id, field.column_name, evidence.counterparty_1, margins.portfolio_id, evidence.trade_id,
        evidence.report_id, from_date, to_date,
        case when margins.status = 'DIFFERENT' then coalesce(field.our_value, '–') || ' / ' || coalesce(field.their_value, '–') else margins.status end
    from evidence
    inner join margin_fields as margins on evidence.report_id = coalesce(margins.report_id, margins.state_report_id) and evidence.from_date = margins.state_date
    where metric_id = 'margin_state_breaks'
)

select {{ metric_fault('kind') }} from faults
