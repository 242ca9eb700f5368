with rules as (
    {{ dated_rules('jgb_settlement_types', 'face_sign, cash_sign') }}
),

spans as (
    select
        from_date,
        lead(from_date, 1, {{ far_future() }}) over (order by from_date) as to_date
    from (select distinct from_date from rules) as changes
)

select
    spans.from_date,
    spans.to_date,
    rules.face_sign,
    rules.cash_sign,
    -- A number with two meanings says neither.
    case when count(*) over (partition by spans.from_date, rules.their_settlement_type) = 1 then rules.their_settlement_type end as their_settlement_type,
    mirrors.their_settlement_type as mirror_type,
    rules.their_settlement_type as given_type
from spans
inner join rules on {{ is_in_force('rules', 'spans.from_date') }}
inner join rules as mirrors
    on rules.face_sign = -mirrors.face_sign and rules.cash_sign = -mirrors.cash_sign and {{ is_in_force('mirrors', 'spans.from_date') }}
