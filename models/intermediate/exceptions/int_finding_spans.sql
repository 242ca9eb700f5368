{#-
A finding stands until the next accepted report of the same stream takes the place of its own. If that one repeats the
fault, its span carries on from there. So a day's reports change only the last span of each side.
-#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_mending_affected) }}", post_hook="{{ note_progress() }}") }}
-- depends_on: {{ ref('int_touched_trades') }} {{ ref('int_verdicts') }}

with findings as (
    select * from {{ ref('fct_findings') }}
    {%- if last_load_taken() %}
    where report_id not in (select kept.report_id from {{ this }} as kept)
    {%- endif %}
),

faulty as (
    select
        findings.report_id, findings.rule_id, findings.check_id, findings.severity, findings.column_name, findings.reported_value,
        judgements.trade_id, judgements.side, judgements.disposition, judgements.status_before, judgements.has_bad_uti,
        reports.action_type, reports.counterparty_2, reports.report_date, reports.sequence_number, reports.source_file,
        reports.state_date, reports.state_part, reports.is_portfolio_margin, reports.terms_hash, reports.extra_columns,
        case when reports.asset_class is not null then concat_ws(' ', reports.asset_class, reports.contract_type) end as product,
        {{ resend_hash('reports') }} as resend_hash,
        reports.is_portfolio_margin or reports.action_type is null or judgements.trade_id is null or judgements.side is null as is_tradeless,
        case when reports.is_portfolio_margin then {{ portfolio_key('reports.', 'judgements.side') }} else judgements.trade_id end as subject,
        case
            when reports.action_type = 'MARU' then 'MARU'
            when reports.action_type = 'VALU' and reports.state_date is null then 'VALU'
            when findings.column_name in ({{ quoted(element_names(['valuation'])) }}) or coalesce(reports.action_type, cast(reports.state_date as string)) is null
                then 'TERMS_OR_VALU'
            when reports.action_type in ('TERM', 'EROR', 'PRTO') and reports.state_date is null then 'ENDING'
            else 'TERMS'
        end as stream
    from findings
    inner join {{ ref('int_reports') }} as reports on findings.report_id = reports.report_id
    inner join {{ ref('int_judgements') }} as judgements on findings.report_id = judgements.report_id
    where judgements.is_known and (judgements.disposition <> 'DUPLICATE' or findings.rule_id = 'DUPLICATE')
),

actions as (
    select * from {{ ref('int_action_judgements') }}
    where trade_id in (select faulty.trade_id from faulty) and is_known
),

successors as (
    select
        trade_id as subject, side, report_id, report_date, sequence_number, source_file,
        unnest(case
            when action_type = 'EROR' then list_value('TERMS', 'TERMS_OR_VALU', 'ENDING', 'VALU', 'MARU')
            when action_type in ('TERM', 'PRTO') then list_value('ENDING')
            when action_type = 'REVI' or (action_type = 'CORR' and status_before = 'TERMINATED') then list_value('TERMS', 'TERMS_OR_VALU', 'ENDING')
            -- A report dated before the current terms leaves them as they are.
            when superseded_by_terms_at is null then list_value('TERMS', 'TERMS_OR_VALU')
        end) as stream
    from actions
    where disposition = 'ACCEPTED' and report_kind = 'ACTION'
    union all
    select
        trade_id, side, report_id, report_date, sequence_number, source_file,
        unnest(list_value(action_type, case when action_type = 'VALU' then 'TERMS_OR_VALU' end))
    from {{ ref('int_update_judgements') }}
    where
        disposition = 'ACCEPTED' and is_known
        and trade_id in (select faulty.trade_id from faulty where faulty.stream not in ('TERMS', 'ENDING'))
        and report_date >= (select min(faulty.report_date) from faulty where faulty.stream not in ('TERMS', 'ENDING'))
    union all
    select portfolio_id, side, report_id, report_date, sequence_number, source_file, 'MARU'
    from {{ ref('int_tradeless_judgements') }}
    where disposition = 'ACCEPTED' and is_known and portfolio_id in (select faulty.subject from faulty)
),

streams as (
    select subject, side, stream, report_id, sequence_number, source_file, report_date as successor_date from successors
    where stream in (select faulty.stream from faulty)
    union all
    select distinct subject, side, stream, report_id, sequence_number, source_file, cast(null as date) from faulty
    where subject is not null and side is not null
),

succeeded as (
    select
        report_id,
        stream,
        successor_date is null as is_faulty,
        min(successor_date) over (
            partition by subject, side, stream
            order by sequence_number desc, source_file desc, report_id desc, successor_date nulls first rows unbounded preceding
        ) as to_date
    from streams
),

-- A NEWT that only says again what the trade's terms are has left nothing to mend.
repeated_openings as (
    select actions.report_id, terms.terms_hash from actions
    inner join {{ ref('int_reports') }} as terms on actions.terms_report_id = terms.report_id
    where actions.action_type = 'NEWT' and actions.disposition = 'REJECTED' and actions.status_before = 'OUTSTANDING'
)

select
    faulty.*,
    case
        when faulty.terms_hash = repeated_openings.terms_hash then faulty.report_date
        else greatest(faulty.report_date, coalesce(succeeded.to_date, {{ far_future() }}))
    end as to_date
from faulty
left join (select distinct report_id, stream, to_date from succeeded where is_faulty) as succeeded
    on faulty.report_id = succeeded.report_id and faulty.stream = succeeded.stream
left join repeated_openings on faulty.report_id = repeated_openings.report_id
