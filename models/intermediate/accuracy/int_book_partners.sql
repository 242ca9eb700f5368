{#- Of the traits that both give, two must agree and none differ, or three agree and one differ. -#}
{{ config(tags=['needs_book']) }}
{%- set traits = ['expiration_date', 'size', 'rate', 'execution_date', 'effective_date'] %}

with faults as (
    select * from {{ ref('int_book_faults') }}
    where withdrawn_date is null and (outcome = 'OVER_REPORTED' or (outcome = 'UNREPORTED' and not has_uti))
),

sides as (
    {%- for is_booked in [true, false] %}
    select
        faults.trade_id, faults.counterparty_1, faults.book_date, faults.is_booked, terms.counterparty_2, terms.asset_class,
        terms.expiration_date, terms.effective_date, {{ tokyo_date('terms.execution_timestamp') }} as execution_date,
        terms.notional_amount_leg1 as size, terms.notional_amount_leg2 as other_size,
        coalesce(terms.fixed_rate_leg1, terms.fixed_rate_leg2, terms.exchange_rate, terms.strike_price) as rate
    from faults
    {%- if is_booked %}
    inner join {{ ref('int_book_rows') }} as terms on {{ same_side('faults', 'terms') }} and faults.book_date = terms.book_date
    union all
    {%- else %}
    inner join {{ ref('int_trade_periods') }} as terms on faults.report_id = terms.report_id
    {%- endif %}
    {%- endfor %}
),

latest as (
    select *, min(book_date) over (partition by trade_id, counterparty_1, is_booked) as first_date from sides
    qualify book_date = max(book_date) over (partition by trade_id, counterparty_1, is_booked)
),

ours as (
    select * from latest
    where is_booked
),

theirs as (
    select * from latest
    where not is_booked
),

-- Only sides that share a date or a size are set against each other, which keeps the work small.
candidates as (
    {%- for our_name, their_name in [('expiration_date', 'expiration_date'), ('size', 'size'), ('size', 'other_size')] %}
    select
        ours.counterparty_1, ours.trade_id as booked_id, theirs.trade_id as reported_id,
        list_value(
            {%- for name in traits %}
            ours.{{ name }} = theirs.{{ name }}{{ ' or coalesce(ours.size = theirs.other_size, false)' if name == 'size' }}{{ ',' if not loop.last }}
            {%- endfor %}
        ) as agreements
    from ours
    inner join theirs on ours.counterparty_1 = theirs.counterparty_1 and ours.{{ our_name }} = theirs.{{ their_name }}
    where
        ours.first_date <= theirs.book_date and theirs.first_date <= ours.book_date
        and coalesce(ours.counterparty_2 = theirs.counterparty_2, true) and coalesce(ours.asset_class = theirs.asset_class, true)
    {{ 'union' if not loop.last }}
    {%- endfor %}
),

scored as (
    select
        *,
        len(list_filter(agreements, lambda agrees: not agrees)) as conflicts,
        len(list_filter(agreements, lambda agrees: agrees)) - len(list_filter(agreements, lambda agrees: not agrees)) as score
    from candidates
),

best as (
    select * from scored
    where score >= 2 and conflicts <= 1
    qualify score = max(score) over (partition by counterparty_1, booked_id) and score = max(score) over (partition by counterparty_1, reported_id)
),

-- Look-alikes are matched first to first.
paired as (
    select counterparty_1, booked_id, reported_id from best
    qualify
        row_number() over (partition by counterparty_1, booked_id order by reported_id)
        = row_number() over (partition by counterparty_1, reported_id order by booked_id)
)

select counterparty_1, trade_id, min(suggested_trade_id) as suggested_trade_id
from (
    select counterparty_1, booked_id as trade_id, reported_id as suggested_trade_id from paired
    union all
    select counterparty_1, reported_id as trade_id, booked_id as suggested_trade_id from paired
) as both_ways
group by counterparty_1, trade_id
