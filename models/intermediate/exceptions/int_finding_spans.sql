{#-
A finding stands until the next accepted report of the same stream takes the place of its own. If that one repeats the
fault, its span carries on from there. So a day's reports change only the last span of each side.
-#}
{{ config(materialized='incremental', pre_hook="{{ make_room(may_span_change('kept')) }}", post_hook="{{ note_progress() }}") }}

-- Whatever the table lacks: new findings, and those that the hook has deleted.
with findings as (
    select * from {{ ref('int_findings') }} as findings
    {%- if last_load_taken() %}
    where not exists (select 1 from {{ this }} as kept where findings.report_id = kept.report_id and findings.check_id = kept.check_id)
    {%- endif %}
),

faulty as (
    select
        findings.report_id, findings.rule_id, findings.check_id, findings.severity, findings.column_name, findings.reported_value,
        reports.trade_id, reports.side, reports.disposition, reports.status_before, reports.has_bad_uti,
        reports.action_type, reports.report_date, reports.sequence_number, reports.source_file,
        reports.state_date, reports.state_part, reports.is_portfolio_margin, reports.terms_hash,
        reports.event_date, reports.resend_hash,
        reports.is_portfolio_margin or reports.action_type is null or reports.trade_id is null or reports.side is null as is_tradeless,
        case when reports.is_portfolio_margin then {{ portfolio_key('reports.', 'reports.side') }} else reports.trade_id end as subject,
        case
            when reports.action_type = 'MARU' then 'MARU'
            when reports.action_type = 'VALU' and reports.state_date is null then 'VALU'
            when findings.column_name in ({{ quoted(element_names(['valuation'])) }}) then 'TERMS_OR_VALU'
            when reports.state_date is not null then 'TERMS'
            when reports.action_type is null then 'TERMS_OR_VALU'
            when reports.action_type in ('TERM', 'EROR', 'PRTO') then 'ENDING'
            when reports.action_type = 'NEWT' and checks.actions not like '%MODI%' then 'OPENING'
            else 'TERMS'
        end as stream,
        -- A bad value in one of these silences the check, which is not to pass it. But any value ends an absence.
        coalesce(array_to_string(
            list_filter(
                split(case when checks.stage = 'report' then checks.columns_read end, ' '),
                lambda name: (name is distinct from findings.column_name) or findings.reported_value is not null
            ),
            ' '
        ), '') as columns_needed
    from findings
    inner join {{ ref('int_checks') }} as checks on findings.check_id = checks.check_id
    inner join {{ ref('int_flagged_reports') }} as reports on findings.report_id = reports.report_id
    where reports.is_known and (reports.disposition <> 'DUPLICATE' or findings.rule_id = 'DUPLICATE')
),

actions as (
    select actions.*, reports.bad_columns, terms.terms_hash as current_terms_hash
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_reports') }} as reports on actions.report_id = reports.report_id and reports.report_kind = 'ACTION'
    left join {{ ref('int_reports') }} as terms on actions.terms_report_id = terms.report_id and terms.terms_hash is not null
    where
        actions.trade_id in (select faulty.trade_id from faulty) and actions.is_known and actions.report_kind = 'ACTION'
),

updated as (
    select * from faulty
    where stream in ('VALU', 'MARU', 'TERMS_OR_VALU')
),

successors as (
    select
        trade_id as subject, side, report_id, report_date, report_date as event_date, sequence_number, source_file, bad_columns,
        unnest(list_value(
            -- A report dated before the current terms leaves them as they are.
            case when action_type = 'EROR' or (carries_terms and superseded_by_terms_at is null) then 'TERMS' end,
            case when action_type = 'EROR' or (carries_terms and superseded_by_terms_at is null) then 'TERMS_OR_VALU' end,
            case when action_type in ('EROR', 'NEWT', 'CORR') then 'OPENING' end,
            case when action_type in ('EROR', 'TERM', 'PRTO', 'REVI') or (action_type = 'CORR' and status_before = 'TERMINATED') then 'ENDING' end,
            case when action_type = 'EROR' then 'VALU' end,
            case when action_type = 'EROR' then 'MARU' end
        )) as stream
    from actions
    where disposition = 'ACCEPTED'
    union all
    select
        trade_id, side, report_id, report_date, {{ day_spoken_for('valued_at', 'report_date') }}, sequence_number, source_file, null,
        unnest(list_value(action_type, case when action_type = 'VALU' then 'TERMS_OR_VALU' end))
    from {{ ref('int_update_judgements') }}
    where
        disposition = 'ACCEPTED' and is_known
        and trade_id in (select updated.trade_id from updated) and report_date >= (select min(updated.event_date) from updated)
    union all
    select portfolio_id, side, report_id, report_date, {{ day_spoken_for('event_at', 'report_date') }}, sequence_number, source_file, null, 'MARU'
    from {{ ref('int_tradeless_judgements') }}
    where disposition = 'ACCEPTED' and is_known and portfolio_id in (select updated.subject from updated)
),

wanted as (
    select distinct subject, side, stream, columns_needed from faulty
),

streams as (
    select wanted.*, report_id, event_date, sequence_number, source_file, report_date as successor_date
    from successors
    inner join wanted on successors.subject = wanted.subject and successors.side = wanted.side and successors.stream = wanted.stream
    where report_date is not null and not coalesce(list_has_any(bad_columns, split(wanted.columns_needed, ' ')), false)
    union all
    select distinct subject, side, stream, columns_needed, report_id, event_date, sequence_number, source_file, cast(null as date) from faulty
    where subject is not null and side is not null and report_date is not null
),

-- A valuation or margin for an earlier day takes the place of none.
succeeded as (
    select
        report_id,
        stream,
        columns_needed,
        min(successor_date) over (
            partition by subject, side, stream, columns_needed
            order by
                case when stream in ('VALU', 'MARU') then event_date end desc,
                sequence_number desc, source_file desc, report_id desc, successor_date nulls first
            rows unbounded preceding
        ) as to_date
    from streams
    qualify successor_date is null
)

select
    faulty.*,
    case
        -- A NEWT or an early CORR that only says again what the trade's terms are has left nothing to mend.
        when faulty.terms_hash = repeats.current_terms_hash then faulty.report_date
        else greatest(faulty.report_date, coalesce(succeeded.to_date, {{ far_future() }}))
    end as to_date
from faulty
left join succeeded on faulty.report_id = succeeded.report_id and faulty.stream = succeeded.stream and faulty.columns_needed = succeeded.columns_needed
left join actions as repeats
    on faulty.report_id = repeats.report_id and (
        (repeats.action_type = 'NEWT' and repeats.disposition = 'REJECTED' and repeats.status_before = 'OUTSTANDING')
        or faulty.check_id = 'CORRECTION_BEFORE_TERMS'
    )
