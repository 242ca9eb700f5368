{{ config(tags=['needs_ledger']) }}

with faults as materialized (
    select * from {{ ref('int_ledger_comparisons') }}
    where outcome <> 'MATCHED'
),

missing as materialized (
    select distinct counterparty_1, ledger_date, subject, coalesce(trade_id, counterparty_2) as covers from faults
    where outcome = 'UNREPORTED'
),

book_rows as (
    select counterparty_1, book_date, scope_reason, unnest(list_value(trade_id, counterparty_2)) as covered_by from {{ ref('int_book_rows') }}
    where book_date in (select missing.ledger_date from missing)
),

periods as (
    select counterparty_1, from_date, to_date, unnest(list_value(trade_id, counterparty_2)) as covered_by from {{ ref('int_outstanding_periods') }}
    where counterparty_1 in (select missing.counterparty_1 from missing)
),

-- A margin is out of scope if all that the book has under it is.
booked as (
    select missing.counterparty_1, missing.ledger_date, missing.subject, min(booked.scope_reason) as scope_reason
    from missing
    inner join book_rows as booked
        on missing.counterparty_1 = booked.counterparty_1 and missing.ledger_date = booked.book_date and missing.covers = booked.covered_by
    group by missing.counterparty_1, missing.ledger_date, missing.subject
    having count(booked.scope_reason) = count(*)
),

traded as (
    select distinct missing.counterparty_1, missing.ledger_date, missing.subject
    from missing
    inner join periods
        on
            missing.counterparty_1 = periods.counterparty_1 and missing.covers = periods.covered_by
            and missing.ledger_date >= periods.from_date and missing.ledger_date < periods.to_date
),

scoped as (
    select
        faults.*,
        days.next_date,
        dates.reporting_deadline >= least(faults.withdrawn_date, as_of.as_of_date) as is_before_deadline,
        case
            when faults.outcome <> 'UNREPORTED' then null
            when not dates.is_business_day then 'it is no business day'
            when traded.subject is not null then null
            when houses.is_ccp and coalesce(houses.is_reporting_entity, true) then 'the clearing house reports it'
            when booked.scope_reason is not null then booked.scope_reason
            when not faults.has_amounts then 'it has no margin and no reported trade'
        end as scope_reason
    from faults
    inner join {{ ref('int_ledger_days') }} as days on faults.counterparty_1 = days.counterparty_1 and faults.ledger_date = days.ledger_date
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_dates') }} as dates on faults.ledger_date = dates.calendar_date
    left join {{ ref('stg_entities') }} as houses on faults.counterparty_2 = houses.lei
    {%- for name in ['booked', 'traded'] %}
    left join {{ name }}
        on faults.counterparty_1 = {{ name }}.counterparty_1 and faults.ledger_date = {{ name }}.ledger_date and faults.subject = {{ name }}.subject
    {%- endfor %}
)

select
    *,
    {{ differences_text('fields', 'booked', 'reported') }} as differences,
    case when scope_reason is not null then 'NOT_REPORTABLE' when outcome = 'UNREPORTED' and is_before_deadline then 'PENDING' else outcome end as status,
    case outcome when 'DIFFERENT' then 'differing_ledger_margins' when 'UNREPORTED' then 'unreported_margins' else 'over_reported_margins' end as metric_id
from scoped
