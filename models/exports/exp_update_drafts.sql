with needed as materialized (
    select * from {{ ref('exp_valuation_drafts') }}
    union all by name
    select * from {{ ref('exp_margin_drafts') }}
),

bases as (
    select * from {{ ref('stg_reports') }}
    where load_id in (select {{ load_of('needed.parties_report_id') }} from needed)
)

select
    needed.* exclude (parties_report_id) replace (coalesce(needed.unknown_columns, []) as unknown_columns),
    needs.action_type,
    needs.advice,
    nullif(needed.trade_id, bases.proprietary_id) as uti,
    case when bases.proprietary_id = needed.trade_id then needed.trade_id end as proprietary_id,
    bases.counterparty_2_identifier_type,
    bases.entity_responsible_for_reporting,
    bases.submitter_identifier
from needed
inner join {{ ref('correction_needs') }} as needs on needed.need = needs.need
left join bases on needed.parties_report_id = bases.report_id
-- What is not drafted is listed once, with its last day.
qualify needs.action_type is not null or needed.on_date = max(needed.on_date) over (partition by needed.counterparty_1, needed.subject, needed.need)
