{#- A case is mended once all the exceptions behind it are, and waived once the rest are waived. A late correction is the mending itself. -#}
{{ config(materialized='view') }}

with evidence as (
    select
        evidence.metric_id,
        evidence.counterparty_1,
        evidence.trade_id,
        case
            when evidence.metric_id = 'faulty_state_rows' then coalesce(evidence.trade_id, evidence.report_id)
            else coalesce(evidence.report_id, {{ subject_of_case('evidence') }})
        end as case_key,
        case when metrics.grain = 'day' then evidence.from_date else as_of.as_of_date end as case_date,
        metrics.grain = 'day' and metrics.can_be_mended as can_be_mended,
        case when metrics.counts_once then {{ subject_of_case('evidence') }} end as counted_once,
        count(*) as case_count
    from {{ ref('int_quality_evidence') }} as evidence
    inner join {{ ref('int_metrics') }} as metrics on evidence.metric_id = metrics.metric_id
    inner join {{ ref('int_as_of') }} as as_of
        on evidence.to_date > case when metrics.grain = 'day' then as_of.scorecard_start else as_of.as_of_date end
    group by all
),

listed as (
    select exception_id, counterparty_1, subject, trade_id, report_id, from_date, to_date, unnest(metric_ids) as metric_id
    from {{ ref('int_exception_cases') }}
),

behind as (
    select
        listed.*,
        case
            when listed.metric_id = 'faulty_state_rows' then coalesce(listed.trade_id, listed.report_id)
            else coalesce(listed.report_id, listed.subject)
        end as case_key,
        coalesce(waivers.is_in_force, false) as is_waived,
        coalesce(exceptions.resolution = 'MENDED', false) as is_mended
    from listed
    inner join {{ ref('int_exception_details') }} as exceptions on listed.exception_id = exceptions.exception_id
    left join {{ ref('int_exception_waivers') }} as waivers on listed.exception_id = waivers.exception_id
),

judged as (
    select
        evidence.*,
        coalesce(bool_and(behind.is_mended and evidence.can_be_mended), false) or count(corrections.report_id) > 0 as is_mended,
        coalesce(bool_and(behind.is_waived or (behind.is_mended and evidence.can_be_mended)), false) as is_settled
    from evidence
    left join {{ ref('int_late_corrections') }} as corrections on evidence.metric_id = 'late_reports' and evidence.case_key = corrections.report_id
    left join behind
        on
            evidence.metric_id = behind.metric_id and evidence.case_key = behind.case_key
            and evidence.counterparty_1 is not distinct from behind.counterparty_1 and coalesce(evidence.counted_once = behind.subject, true)
            and evidence.case_date >= behind.from_date and (evidence.case_date < behind.to_date or evidence.case_date = behind.from_date)
    group by all
),

-- These need no exception, so a metric that gives none can be waived too.
metric_waivers as (
    select waivers.* from {{ ref('int_waivers') }} as waivers
    inner join {{ ref('int_as_of') }} as as_of on waivers.expires_on >= as_of.as_of_date
    where
        waivers.is_current and waivers.metric_id is not null
        and coalesce(waivers.exception_id, waivers.rule_id, waivers.check_id, waivers.column_name) is null
),

waived as (
    select
        judged.*,
        count(metric_waivers.metric_id) > 0 as has_waiver
    from judged
    left join {{ ref('int_trades') }} as trades on {{ same_side('judged', 'trades') }}
    left join metric_waivers
        on
            judged.metric_id = metric_waivers.metric_id
            and (metric_waivers.counterparty_1 is null or judged.counterparty_1 = metric_waivers.counterparty_1)
            and (metric_waivers.counterparty_2 is null or trades.counterparty_2 = metric_waivers.counterparty_2)
            and (metric_waivers.trade_id is null or judged.trade_id = metric_waivers.trade_id)
    group by all
),

counted as (
    select metric_id, counterparty_1, case_count, is_mended, is_settled or has_waiver as is_settled from waived
    where counted_once is null
    union all
    select metric_id, counterparty_1, 1 as case_count, bool_and(is_mended) as is_mended, bool_and(is_settled or has_waiver) as is_settled from waived
    where counted_once is not null
    group by metric_id, counterparty_1, counted_once
)

select
    metric_id,
    counterparty_1,
    cast(sum(case when is_mended then case_count else 0 end) as bigint) as mended_count,
    cast(sum(case when not is_mended and is_settled then case_count else 0 end) as bigint) as waived_count
from counted
group by metric_id, counterparty_1
