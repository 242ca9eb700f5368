{{ config(materialized='view') }}
{%- set of_actions_only %}
    false as has_lapsed, null as executed_after_ending, null as superseded_by_terms_at, false as precedes_trade, false as are_terms_misdated,
    false as has_idle_termination_date, false as follows_termination, false as changes_party
{%- endset %}

select
    report_id, trade_id, side, is_known, disposition, rejecting_rule, has_bad_uti, status_before, current_counterparty_2, delta_rule,
    {{ load_of('report_id') }} as load_id, coalesce(report_date, {{ far_past() }}) as sort_date, true as may_have_finding, false as is_state,
    has_lapsed, executed_after_ending, superseded_by_terms_at, precedes_trade, are_terms_misdated,
    has_idle_termination_date, follows_termination, changes_party
from {{ ref('int_action_judgements') }}
where report_kind = 'ACTION'
union all
select
    report_id, trade_id, side, is_known, disposition, rejecting_rule, has_bad_uti, status_before, current_counterparty_2, delta_rule,
    load_id, sort_date, may_have_finding, false as is_state, {{ of_actions_only }}
from {{ ref('int_update_judgements') }}
union all
select
    report_id, trade_id, side, is_known, disposition, rejecting_rule, has_bad_uti,
    null as status_before, null as current_counterparty_2, null as delta_rule,
    {{ load_of('report_id') }} as load_id, coalesce(report_date, {{ far_past() }}) as sort_date, true as may_have_finding, false as is_state,
    {{ of_actions_only }}
from {{ ref('int_tradeless_judgements') }}
union all
select
    report_id, trade_id, side, is_known, 'ACCEPTED' as disposition, null as rejecting_rule,
    {{ has_bad_uti('', 'execution_timestamp') }} and (action_type is distinct from 'MARU') as has_bad_uti,
    null as status_before, null as current_counterparty_2, null as delta_rule,
    load_id, sort_date, true as may_have_finding, true as is_state, {{ of_actions_only }}
from (
    select reports.*, reports.reported_id as trade_id, reports.reporting_party as side, {{ is_known('reports') }} as is_known
    from {{ ref('int_reports') }} as reports
    cross join {{ ref('int_options') }} as options
    where reports.state_date is not null
) as states
