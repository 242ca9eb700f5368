{{ config(tags=['needs_replies']) }}

with judged as not materialized (
    select
        reports.report_id, reports.message_id, reports.technical_record_id, reports.action_type, reports.event_at, reports.report_date,
        reports.deadline_date, reports.sequence_number, reports.source_file, reports.counterparty_2, reports.execution_timestamp,
        reports.notional_amount_leg1, reports.is_portfolio_margin,
        judgements.trade_id, judgements.side, judgements.disposition, judgements.has_bad_uti,
        case when reports.is_portfolio_margin then {{ portfolio_key('reports.', 'judgements.side') }} else judgements.trade_id end as subject
    from {{ ref('int_reports') }} as reports
    inner join {{ ref('int_judgements') }} as judgements on reports.report_id = judgements.report_id
    inner join {{ ref('int_as_of') }} as as_of on coalesce(reports.report_date <= as_of.as_of_date, true)
    where
        judgements.is_known and reports.state_date is null
        and exists (select 1 from {{ ref('int_verdicts') }} as verdicts where verdicts.verdict = 'REJECTED')
),

rejected as (
    select judged.*, verdicts.reply_load_id, verdicts.is_whole_file from judged
    inner join {{ ref('int_verdicts') }} as verdicts on judged.report_id = verdicts.report_id and verdicts.verdict = 'REJECTED' and not verdicts.is_copy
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
