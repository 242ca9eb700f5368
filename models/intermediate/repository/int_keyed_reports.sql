{{ config(materialized='view') }}

with keyed as (
    select
        reports.*,
        coalesce(dtcc.trade_id, reports.reported_id) as trade_id,
        -- DTCC names no parties, and an empty key joins where a null would not.
        case when reports.is_dtcc then '' else reports.reporting_party end as side
    from {{ ref('int_reports') }} as reports
    left join {{ ref('int_dtcc_trade_ids') }} as dtcc on reports.dissemination_id = dtcc.dissemination_id
)

select
    keyed.*,
    verdicts.verdict,
    verdicts.is_copy,
    verdicts.load_sequence as verdict_load,
    transitions.allowed_from,
    transitions.next_status,
    transitions.carries_terms,
    transitions.may_change_party,
    options.is_strict,
    options.may_start_mid_life or keyed.is_dtcc as may_start_mid_life,
    {{ is_known('keyed') }} as is_known
from keyed
cross join {{ ref('int_options') }} as options
-- The kind and the day let DuckDB leave other verdicts unread.
left join {{ ref('int_verdicts') }} as verdicts
    on keyed.report_id = verdicts.report_id and keyed.report_kind = verdicts.report_kind and keyed.sort_date = verdicts.sort_date
left join {{ ref('transitions') }} as transitions on keyed.action_type = transitions.action_type
