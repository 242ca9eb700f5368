{#- No hindsight here: a repository's state cannot show what was reported after it. -#}
{{ config(materialized='view') }}

with spans as (
    select
        trade_id,
        side,
        terms_report_id,
        status_after,
        expires_on_after as expires_on,
        report_date as from_date,
        lead(report_date) over (partition by trade_id, side order by step) as next_date
    from {{ ref('int_action_judgements') }}
    where
        disposition = 'ACCEPTED' and is_known and (report_kind <> 'UPDATE' or is_opening)
        and side in (select coverage.side from {{ ref('int_state_coverage') }} as coverage where not coverage.is_history)
)

select
    spans.trade_id,
    spans.side,
    spans.terms_report_id,
    spans.expires_on,
    spans.from_date,
    least(coalesce(spans.next_date, {{ far_future() }}), spans.expires_on + 1) as to_date,
    coalesce(terms.asset_class, '') as part,
    terms.terms_hash,
    case when {{ is_in_portfolio('terms.') }} then {{ portfolio_key('terms.', 'spans.side') }} end as portfolio_id
from spans
inner join {{ ref('int_reports') }} as terms on spans.terms_report_id = terms.report_id
where spans.status_after = 'OUTSTANDING'
