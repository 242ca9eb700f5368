{{ config(materialized='view') }}

with spans as not materialized (
    select * from {{ ref('int_finding_spans') }}
),

-- A report that named no usable trade, party or portfolio comes back under another name.
unnamed as (
    select
        report_id, side, trade_id, resend_hash, sequence_number, report_date,
        -- Two trades that look alike take two resends.
        dense_rank() over (partition by side, trade_id, resend_hash, sequence_number, {{ load_of('report_id') }} order by report_id) as twin_number
    from spans
    where disposition = 'REJECTED' and (is_tradeless or has_bad_uti)
    group by report_id, side, trade_id, resend_hash, sequence_number, report_date
),

resent as (
    select unnamed.report_id, reports.report_date as resent_date
    from unnamed
    inner join {{ ref('int_reports') }} as reports
        on unnamed.resend_hash = {{ resend_hash('reports') }} and unnamed.sequence_number <= reports.sequence_number
    inner join {{ ref('int_judgements') }} as judgements on reports.report_id = judgements.report_id
    where
        reports.report_date >= (select min(earliest.report_date) from unnamed as earliest) and reports.state_date is null
        and judgements.disposition = 'ACCEPTED' and judgements.is_known and coalesce(unnamed.side = judgements.side, unnamed.trade_id = judgements.trade_id)
        and (unnamed.sequence_number < reports.sequence_number or {{ load_of('unnamed.report_id') }} <> reports.load_id)
    qualify row_number() over (partition by unnamed.report_id order by reports.sequence_number, reports.report_id) = unnamed.twin_number
),

state_days as (
    select state_date, lead(state_date) over (order by state_date) as next_date
    from {{ ref('int_state_coverage') }}
    group by state_date
),

findings as (
    select
        spans.*,
        verdicts.verdict,
        elements.format,
        case
            -- Nothing can undo these.
            when spans.rule_id in ('LATE', 'DUPLICATE') or (spans.action_type = 'EROR' and spans.disposition = 'ACCEPTED') then spans.report_date
            when spans.state_date is not null and coverage.side is null then coalesce(state_days.next_date, {{ far_future() }})
            when coverage.next_date = coverage.to_date then coverage.next_date
            -- Reports on a trade that has ended are mended by no longer being sent.
            when
                spans.disposition = 'REJECTED' and spans.stream in ('VALU', 'MARU', 'ENDING')
                and spans.status_before in ('TERMINATED', 'EXPIRED', 'ERRORED', 'TRANSFERRED')
                then least(spans.to_date, dates.next_business_day)
            else least(spans.to_date, resent.resent_date)
        end as mended_date
    from spans
    left join resent on spans.report_id = resent.report_id
    left join {{ ref('int_verdicts') }} as verdicts on spans.report_id = verdicts.report_id
    left join {{ ref('int_elements') }} as elements on spans.column_name = elements.column_name
    left join {{ ref('int_dates') }} as dates on spans.report_date = dates.calendar_date
    left join state_days on spans.state_date = state_days.state_date
    left join {{ ref('int_state_coverage') }} as coverage
        on spans.side = coverage.side and spans.state_part = coverage.part and spans.state_date = coverage.state_date
    -- The repository's copy of a party's own reports would show their faults a second time.
    where coalesce(coverage.is_history, true)
),

faults ({{ fault_columns() }}) as (
    select
        'FINDING' as kind, rule_id, check_id, cast(null as string) as metric_id,
        list_filter(
            flatten(list_value({{ metrics_of_finding() }}, list_value(
                case when severity = 'error' then 'faulty_state_rows' end,
                case when severity = 'error' and verdict = 'ACCEPTED' then 'errors_let_through' end
            ))),
            lambda item: item is not null
        ) as metric_ids,
        column_name, nullif(side, '') as counterparty_1, coalesce(subject, report_id) as subject,
        case when not is_portfolio_margin then trade_id end as trade_id,
        report_id, report_date, mended_date, reported_value
    from findings
    union all
    select
        'REJECTION', 'REPOSITORY', coalesce(cited.repository_rule_id, cited.reply_status), 'repository_rejections',
        list_filter(
            list_value(
                'repository_rejections', 'rejected_reports',
                case when not cited.is_predicted then 'unpredicted_rejections' end,
                case when cited.resend_status in ('OVERDUE', 'RESENT_LATE') then 'unmended_rejections' end
            ),
            lambda item: item is not null
        ),
        null, nullif(rejected.side, ''), coalesce(rejected.subject, rejected.report_id), case when not rejected.is_portfolio_margin then rejected.trade_id end,
        rejected.report_id, rejected.report_date, greatest(rejected.report_date, coalesce(rejected.resent_date, {{ far_future() }})), cited.description
    from {{ ref('int_rejected_reports') }} as rejected
    inner join {{ ref('int_repository_rejections') }} as cited on rejected.report_id = cited.report_id
)

select * from faults
