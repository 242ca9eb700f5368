{{ config(post_hook="{{ note_progress() }}") }}

with reports as (
    select
        *,
        {{ is_repeat() }} as is_repeat,
        is_portfolio_margin and side is not null
        and {{ is_in_portfolio() }} as has_key,
        is_strict and verdict is null and {{ has_report_error() }} as fails_strictly
    from {{ ref('int_keyed_reports') }}
    where report_kind = 'NO_TRADE'
),

first_trades as (
    select
        {{ portfolio_key('terms.', 'judgements.side') }} as portfolio_key,
        {{ reporting_order('terms.') }}
    from {{ ref('int_action_judgements') }} as judgements
    inner join {{ ref('int_reports') }} as terms on judgements.report_id = terms.report_id
    where
        judgements.disposition = 'ACCEPTED'
        and judgements.carries_terms
        and terms.report_kind <> 'UPDATE'
        and {{ is_in_portfolio('terms.') }}
    qualify row_number() over (partition by portfolio_key order by {{ reporting_order('terms.') }}) = 1
),

judged as (
    select
        reports.*,
        reports.may_start_mid_life or coalesce({{ reported_before('first_trades.', 'reports.') }}, false) as has_trade
    from reports
    left join first_trades on {{ portfolio_key('reports.', 'reports.side') }} = first_trades.portfolio_key
)

select
    report_id,
    trade_id,
    side,
    is_known,
    has_key,
    case when has_key then {{ portfolio_key('', 'side') }} end as portfolio_id,
    report_date,
    event_at,
    sequence_number,
    source_file,
    case
        when is_repeat then 'DUPLICATE'
        when verdict is not null then verdict
        when has_key and has_trade and not fails_strictly then 'ACCEPTED'
        else 'REJECTED'
    end as disposition,
    -- A missing or malformed party has its own finding.
    case
        when has_key and not (has_trade or is_repeat or fails_strictly) and counterparty_2 is not null
            then 'LIFECYCLE_PORTFOLIO'
    end as rejecting_rule,
    {{ has_bad_uti('', 'execution_timestamp') }} and not is_portfolio_margin as has_bad_uti
from judged
