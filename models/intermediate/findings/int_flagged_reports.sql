{#- Finding a few reports among millions takes a scan of them all, so the models of findings share this one. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_day_changed('kept.sort_date', 'first_judged')) }}", post_hook="{{ note_progress() }}") }}

with judged as not materialized (
    select
        *,
        may_have_finding and (
            disposition <> 'ACCEPTED' or rejecting_rule is not null or has_bad_uti or delta_rule is not null or changes_party or has_lapsed
            or executed_after_ending is not null or superseded_by_terms_at is not null or follows_termination or has_idle_termination_date
        ) as is_judged_amiss
    from {{ ref('int_judgements') }} as judgements
    where {{ is_day_changed('judgements.sort_date', 'first_judged') }}
),

faulted as (
    select report_id from {{ ref('int_report_findings') }}
    union all
    select report_id from {{ ref('int_uti_findings') }}
),

flagged as (
    select * from judged
    where is_judged_amiss or report_id in (select faulted.report_id from faulted)
)

select
    flagged.*,
    reports.source_file,
    reports.source_row,
    reports.report_date,
    reports.sequence_number,
    reports.is_dtcc,
    reports.state_date,
    reports.state_part,
    reports.reporting_party,
    reports.counterparty_2,
    reports.action_type,
    reports.delta,
    reports.expiration_date,
    reports.early_termination_date,
    reports.event_timestamp,
    reports.is_portfolio_margin,
    reports.initial_margin_portfolio_code,
    reports.variation_margin_portfolio_code,
    reports.terms_hash,
    {{ resend_hash('reports') }} as resend_hash,
    {{ day_spoken_for('coalesce(reports.valuation_timestamp, reports.event_at)', 'reports.report_date') }} as event_date
from flagged
inner join {{ ref('int_reports') }} as reports on flagged.report_id = reports.report_id
where {{ is_day_changed('reports.sort_date', 'first_judged') }}
