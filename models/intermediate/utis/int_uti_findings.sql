{#- A UTI used for a second trade, or kept where a new one was due. int_history_findings has the change of counterparty. -#}
with actions as (
    select
        judgements.trade_id,
        judgements.side,
        judgements.step,
        judgements.disposition,
        judgements.status_before,
        judgements.first_executed_at,
        judgements.current_counterparty_2,
        reports.report_id,
        reports.source_file,
        reports.sequence_number,
        reports.action_type,
        reports.counterparty_2,
        reports.execution_timestamp,
        reports.cleared,
        reports.prior_uti,
        least(judgements.side, reports.counterparty_2) || ' and ' || greatest(judgements.side, reports.counterparty_2) as parties
    from {{ ref('int_action_judgements') }} as judgements
    inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id
    where judgements.carries_terms and judgements.disposition <> 'DUPLICATE' and not reports.is_dtcc
),

-- The latest parties, so that a corrected mistake is not taken for a second trade.
sides as (
    select
        trade_id,
        side,
        min_by(report_id, step) as report_id,
        min_by(source_file, step) as source_file,
        min(sequence_number) as sequence_number,
        max_by(parties, step) as parties
    from actions
    where disposition = 'ACCEPTED' and counterparty_2 is not null
    group by trade_id, side
),

shared as (
    select
        *,
        first_value(parties) over (partition by trade_id order by {{ reporting_order() }}) as first_parties
    from sides
),

accepted as (
    select
        *,
        lag(cleared) over (partition by trade_id, side order by step) as earlier_cleared
    from actions
    where disposition = 'ACCEPTED'
),

findings as (
    select
        report_id,
        trade_id,
        'UTI_REUSED' as rule_id,
        'This UTI already names a trade between ' || first_parties || '. Check the parties, or take a new UTI.' as message
    from shared
    where parties <> first_parties
    union all
    select
        report_id,
        trade_id,
        'UTI_REUSED' as rule_id,
        'This UTI already names a trade with another execution time or counterparty. A new trade takes a new UTI.' as message
    from actions
    where
        action_type = 'NEWT' and status_before <> 'NOT_REPORTED'
        and (execution_timestamp <> first_executed_at or counterparty_2 <> current_counterparty_2)
    union all
    select
        report_id,
        trade_id,
        'UTI_KEPT' as rule_id,
        case
            when action_type = 'NEWT' then 'The trade names itself as its prior UTI. A successor takes a new UTI.'
            else 'MODI marks the trade as cleared. Clearing ends it, and the cleared trades take new UTIs.'
        end as message
    from accepted
    where (action_type = 'NEWT' and prior_uti = trade_id) or (action_type = 'MODI' and cleared = 'Y' and earlier_cleared <> 'Y')
)

select
    report_id,
    rule_id,
    'uti' as column_name,
    trade_id as reported_value,
    message
from findings
