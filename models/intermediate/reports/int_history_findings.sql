{{ config(post_hook="{{ note_progress() }}") }}

with judgements as (
    select * from {{ ref('int_judgements') }}
    where
        may_have_finding and (
            disposition <> 'ACCEPTED' or rejecting_rule is not null or has_bad_uti or delta_rule is not null or changes_party or has_lapsed
            or executed_after_ending is not null or superseded_by_terms_at is not null or follows_termination or has_idle_termination_date
        )
),

reports as (
    select
        judgements.*,
        judgements.trade_id as uti,
        reports.is_dtcc,
        reports.action_type,
        reports.counterparty_2,
        reports.delta,
        reports.expiration_date,
        reports.early_termination_date,
        reports.event_timestamp,
        reports.initial_margin_portfolio_code,
        reports.variation_margin_portfolio_code,
        -- The judgements already allow for bad values.
        cast(null as string[]) as bad_columns
    from judgements
    inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id
),

failed as (
    {{ failed_checks('reports', 'history') }}
)

select report_id, check_id, column_name, reported_value, message_en, message_ja from failed
