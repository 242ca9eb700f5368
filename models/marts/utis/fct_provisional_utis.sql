{#- Annex 2, 4(1): a party may report a UTI of its own while it waits for the real one, and must then replace it promptly. -#}
with sides as (
    select
        trades.trade_id,
        trades.counterparty_1,
        trades.counterparty_2,
        duties.expected_generator,
        replacements.uti as replacement_uti,
        {{ tokyo_date('coalesce(trades.execution_timestamp, trades.terms_from)') }} as execution_date,
        trades.as_of_date,
        case
            when replacements.uti is not null then 'NOT_CANCELLED'
            when facts.is_provisional then 'STATED'
            when not duties.is_compliant and duties.actual_generator in (trades.counterparty_1, trades.entity_responsible_for_reporting) then 'OWN_LEI'
        end as basis
    from {{ ref('int_trades') }} as trades
    left join {{ ref('int_uti_responsibility') }} as duties on trades.trade_id = duties.uti
    left join {{ ref('int_uti_replacements') }} as replacements on trades.trade_id = replacements.provisional_uti
    left join {{ ref('stg_uti_facts') }} as facts on trades.trade_id = facts.uti
    where trades.status = 'OUTSTANDING' and not trades.is_dtcc
)

select
    trade_id,
    counterparty_1,
    counterparty_2,
    basis,
    expected_generator,
    replacement_uti,
    execution_date,
    cast({{ days_between('execution_date', 'as_of_date') }} as integer) as age_days
from sides
where basis is not null
