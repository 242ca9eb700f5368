{{ config(tags=['needs_replies']) }}

with rejections as materialized (
    select report_id, reply_load_id, is_whole_file from {{ ref('int_verdicts') }}
    where verdict = 'REJECTED' and not is_copy
),

reports as not materialized (
    select
        report_id, message_id, technical_record_id, action_type, report_kind, event_at, report_date, sort_date, deadline_date, sequence_number, source_file,
        reported_id, counterparty_2, execution_timestamp, notional_amount_leg1, is_portfolio_margin,
        case when is_portfolio_margin then {{ portfolio_key('', 'reporting_party') }} end as portfolio_id
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_as_of') }} as as_of on coalesce(reports.report_date <= as_of.as_of_date, true)
    where reports.state_date is null
),

refused as materialized (
    select reports.* from reports
    inner join rejections on reports.report_id = rejections.report_id
),

refused_days as (
    select distinct reported_id, {{ tokyo_date('event_at') }} as event_date from refused
),

-- The rejected reports, and all that the rules below could take for their resends.
related as materialized (
    select * from reports
    where report_kind <> 'UPDATE' and exists (select 1 from refused)
    union
    select reports.* from reports
    inner join refused_days on reports.reported_id = refused_days.reported_id and {{ tokyo_date('reports.event_at') }} = refused_days.event_date
    where reports.report_kind = 'UPDATE'
    union
    select * from reports
    where report_kind = 'UPDATE' and execution_timestamp in (select refused.execution_timestamp from refused)
),

judged as materialized (
    select
        related.*, judgements.trade_id, judgements.side, judgements.disposition, judgements.has_bad_uti,
        case when related.is_portfolio_margin then related.portfolio_id else judgements.trade_id end as subject
    from related
    inner join {{ ref('int_judgements') }} as judgements on related.report_id = judgements.report_id and judgements.is_known and not judgements.is_state
    -- This follows from the join, and lets DuckDB leave older judgements unread.
    where judgements.sort_date >= {{ earliest('related', 'sort_date') }}
),

rejected as (
    select judged.*, rejections.reply_load_id, rejections.is_whole_file from judged
    inner join rejections on judged.report_id = rejections.report_id
),

errors as (
    select report_id, {{ list_text('array_sort(array_agg(distinct rule_id))', ', ') }} as rule_ids from {{ ref('int_findings') }}
    where severity = 'error' and report_id in (select rejected.report_id from rejected)
    group by report_id
),

resends as (
    select rejected.report_id, accepted.report_id as resend_report_id, accepted.report_date, accepted.sequence_number
    from rejected
    inner join judged as accepted on rejected.side = accepted.side and rejected.subject = accepted.subject and accepted.disposition = 'ACCEPTED'
    where
        case
            -- The repository had this event already, and rejected its repeat.
            when
                accepted.action_type = rejected.action_type and accepted.event_at = rejected.event_at
                and rejected.action_type in ('NEWT', 'TERM', 'EROR', 'PRTO')
                then true
            when accepted.sequence_number < rejected.sequence_number then false
            when accepted.action_type = 'EROR' then true
            when rejected.action_type in ('VALU', 'MARU')
                then accepted.action_type = rejected.action_type and {{ tokyo_date('accepted.event_at') }} = {{ tokyo_date('rejected.event_at') }}
            -- Any later report of the full terms carries those that were rejected.
            when coalesce(rejected.action_type, 'NEWT') in ('NEWT', 'MODI', 'CORR') then accepted.{{ carries_terms() }}
            else accepted.action_type = rejected.action_type
        end
    union all
    -- A trade with no usable UTI comes back under another.
    select rejected.report_id, accepted.report_id as resend_report_id, accepted.report_date, accepted.sequence_number
    from rejected
    inner join judged as accepted
        on
            rejected.side = accepted.side and rejected.counterparty_2 = accepted.counterparty_2
            and rejected.execution_timestamp = accepted.execution_timestamp and rejected.notional_amount_leg1 = accepted.notional_amount_leg1
            and rejected.action_type = accepted.action_type and rejected.sequence_number <= accepted.sequence_number and accepted.disposition = 'ACCEPTED'
    where rejected.has_bad_uti or rejected.trade_id is null
),

first_resends as (
    select * from resends
    qualify row_number() over (partition by report_id order by sequence_number, resend_report_id) = 1
)

select
    rejected.*,
    errors.rule_ids as predicted_rule_ids,
    first_resends.resend_report_id,
    first_resends.report_date as resent_date,
    case
        when first_resends.report_date > rejected.deadline_date then 'RESENT_LATE'
        when first_resends.report_id is not null then 'RESENT'
        when rejected.deadline_date < as_of.as_of_date then 'OVERDUE'
        else 'DUE'
    end as resend_status
from rejected
cross join {{ ref('int_as_of') }} as as_of
left join errors on rejected.report_id = errors.report_id
left join first_resends on rejected.report_id = first_resends.report_id
