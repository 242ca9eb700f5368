with broken_terms as (
    select
        sides.trade_id,
        sides.counterparty_1,
        sides.from_date,
        sides.to_date,
        unnest(pairs.differences) as difference
    from {{ ref('int_pairing_spans') }} as sides
    inner join {{ ref('int_pair_spans') }} as pairs
        on sides.report_id = pairs.report_id and sides.their_report_id = pairs.their_report_id
    where sides.break_count > 0
),

spans as (
    select
        trade_id,
        counterparty_1,
        from_date,
        to_date,
        difference.column_name,
        difference.our_value,
        difference.their_value
    from broken_terms
    union all
    select
        trade_id,
        counterparty_1,
        from_date,
        to_date,
        'valuation_amount' as column_name,
        our_value,
        their_value
    from {{ ref('int_valuation_break_spans') }}
    where valuation_status = 'BREAK'
),

runs as (
    {{ with_run_start('spans', 'trade_id, counterparty_1, column_name') }}
)

select
    runs.trade_id,
    runs.counterparty_1,
    sides.counterparty_2,
    runs.column_name,
    runs.our_value,
    runs.their_value,
    runs.run_start as first_seen_date,
    cast({{ days_between('runs.run_start', 'as_of.as_of_date') }} as integer) as age_days
from runs
inner join {{ ref('int_as_of') }} as as_of on runs.to_date > as_of.as_of_date
inner join {{ ref('fct_reconciliation') }} as sides on {{ same_side('runs', 'sides') }}
