{{ config(materialized='view') }}

with rejections as (
    select
        report_id, counterparty_1, trade_id, report_date, is_predicted, resend_status,
        {{ list_text('array_sort(array_agg(coalesce(repository_rule_id, reply_status)))', ', ') }} as rule_ids
    from {{ ref('int_repository_rejections') }}
    group by report_id, counterparty_1, trade_id, report_date, is_predicted, resend_status
),

first_errors as (
    select * from {{ ref('int_findings') }}
    where is_known and severity = 'error' and disposition <> 'DUPLICATE' and (verdict = 'ACCEPTED' or state_date is not null)
    qualify row_number() over (partition by report_id order by element_number nulls first, rule_id, column_name) = 1
),

breaks as (
    select state_date, trade_id, side, {{ list_text('array_sort(array_agg(column_name))', ', ') }} as column_names
    from {{ ref('int_state_differences') }}
    group by state_date, trade_id, side
),

states as (
    select pairs.*, breaks.column_names, {{ state_status('pairs.report_id', 'pairs.state_report_id', 'breaks.trade_id is not null') }} as status
    from {{ ref('int_state_pairs') }} as pairs
    left join breaks on pairs.trade_id = breaks.trade_id and pairs.side = breaks.side and pairs.state_date = breaks.state_date
),

open_messages as materialized (
    select message_id from {{ ref('int_submissions') }}
    where no_reply_count > 0 and {{ is_any_reply_loaded() }}
),

unanswered as (
    select report_id, report_date, message_id from {{ ref('int_reports') }}
    where
        message_id in (select open_messages.message_id from open_messages)
        and report_id not in (
            select verdicts.report_id from {{ ref('int_verdicts') }} as verdicts
            where verdicts.verdict is not null and verdicts.message_id in (select open_messages.message_id from open_messages)
        )
),

cases (metric_id, counterparty_1, trade_id, report_id, case_date, detail) as (
    select 'repository_rejections', counterparty_1, trade_id, report_id, report_date, rule_ids from rejections
    union all
    -- With no finding to count them by, these are missing from int_report_evidence.
    select unnest(list_value('unpredicted_rejections', 'rejected_reports')), counterparty_1, trade_id, report_id, report_date, 'REPOSITORY ' || rule_ids
    from rejections where not is_predicted
    union all
    select 'unmended_rejections', counterparty_1, trade_id, report_id, report_date, rule_ids
    from rejections where resend_status in ('OVERDUE', 'RESENT_LATE')
    union all
    select 'errors_let_through', counterparty_1, trade_id, report_id, report_date, concat_ws(' ', rule_id, column_name)
    from first_errors where state_date is null
    union all
    select 'unanswered_reports', judgements.side, judgements.trade_id, unanswered.report_id, unanswered.report_date, unanswered.message_id
    from unanswered
    inner join {{ ref('int_judgements') }} as judgements on unanswered.report_id = judgements.report_id
    where judgements.is_known and judgements.disposition <> 'DUPLICATE'
),

state_cases (metric_id, counterparty_1, trade_id, report_id, state_date, part, detail) as (
    select
        case status when 'ONLY_OURS' then 'trades_not_held' when 'DIFFERENT' then 'trades_held_differently' else 'trades_held_unreported' end,
        side, trade_id, coalesce(report_id, state_report_id), state_date, part, column_names
    from states where status <> 'MATCHED'
    union all
    select
        'margin_state_breaks', counterparty_1, trade_id, coalesce(report_id, state_report_id), state_date, 'MARGIN', concat_ws(' ', status, counterparty_2)
    from {{ ref('int_margin_state_pairs') }} where status <> 'MATCHED'
    union all
    select 'faulty_state_rows', counterparty_1, trade_id, report_id, state_date, state_part, concat_ws(' ', rule_id, column_name)
    from first_errors where state_date is not null
)

select metric_id, counterparty_1, trade_id, report_id, case_date as from_date, case_date + 1 as to_date, detail from cases
union all
select
    state_cases.metric_id, state_cases.counterparty_1, state_cases.trade_id, state_cases.report_id,
    state_cases.state_date as from_date, coalesce(coverage.to_date, state_cases.state_date + 1) as to_date, state_cases.detail
from state_cases
left join {{ ref('int_state_coverage') }} as coverage
    on state_cases.counterparty_1 = coverage.side and state_cases.part = coverage.part and state_cases.state_date = coverage.state_date
