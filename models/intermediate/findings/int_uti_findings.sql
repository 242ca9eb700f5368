{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with actions as (
    select
        judgements.trade_id as uti,
        judgements.side,
        judgements.step,
        judgements.disposition = 'ACCEPTED' as is_accepted,
        judgements.status_before,
        judgements.first_executed_at,
        judgements.current_counterparty_2,
        reports.report_id,
        reports.source_file,
        reports.sequence_number,
        reports.is_dtcc,
        reports.report_date,
        judgements.action_type,
        reports.event_type,
        reports.counterparty_2,
        reports.execution_timestamp,
        reports.cleared,
        reports.prior_uti
    from {{ ref('int_action_judgements') }} as judgements
    inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id and reports.report_kind <> 'UPDATE'
    where judgements.carries_terms and judgements.disposition <> 'DUPLICATE' and not reports.is_dtcc and {{ is_trade_changed('judgements') }}
),

-- Each side's first report with its latest parties, so that a corrected mistake is not taken for a second trade.
sides as (
    select
        uti,
        min_by(report_id, step) as report_id,
        min_by(source_file, step) as source_file,
        min(sequence_number) as sequence_number,
        max_by(least(side, counterparty_2) || ' and ' || greatest(side, counterparty_2), step) as parties
    from actions
    where is_accepted and counterparty_2 is not null
    group by uti, side
),

shared as (
    select
        report_id,
        parties,
        first_value(parties) over (partition by uti order by {{ reporting_order() }}) as first_parties
    from sides
),

facts as (
    select
        actions.*,
        shared.parties,
        shared.first_parties,
        lag(actions.cleared) over in_order as earlier_cleared,
        lag(actions.execution_timestamp) over in_order as earlier_execution,
        cast(null as string[]) as bad_columns
    from actions
    left join shared on actions.report_id = shared.report_id
    window in_order as (partition by actions.uti, actions.side, actions.is_accepted order by actions.step)
),

failed as (
    {{ failed_checks('facts', 'uti') }}
)

select report_id, uti as trade_id, check_id, column_name, reported_value, message_en, message_ja from failed
