{#- The days on which each side had a partner, with the terms that differed. Legs are aligned by opposite direction. -#}
{{ config(materialized='incremental', pre_hook="{{ delete_where(is_touched()) }}") }}
{%- set payment_fields = {
    'other_payment_type': 'payment_type', 'other_payment_date': 'payment_date', 'other_payment_payer': 'payer',
    'other_payment_receiver': 'receiver', 'other_payment_amount': 'amount', 'other_payment_currency': 'currency',
} %}
{%- set unhashed = ['execution_timestamp', 'direction_1', 'direction_2_leg1', 'direction_2_leg2'] %}
{%- set crosses_legs = 'ours.direction_2_leg1 = theirs.direction_2_leg1 and ours.direction_2_leg1 <> theirs.direction_2_leg2' %}
{%- set accumulated, payment = {}, {} %}
{%- for column, field in payment_fields.items() %}
    {%- do accumulated.update({column: list_map('@_payments.payments', 'item.' ~ field)}) %}
    {%- do payment.update({field: field}) %}
{%- endfor %}

with periods as {{ inlined() }} (
    select * from {{ ref('int_trade_periods') }}
    where has_held and from_date < to_date and not is_dtcc and {{ is_touched() }}
),

-- Payments accumulate, so a report need not repeat them, and they are compared as they stood.
standing_payments as (
    select
        periods.report_id as period_id,
        payments.*
    from periods
    inner join {{ ref('int_reported_payments') }} as payments
        on periods.trade_id = payments.trade_id and periods.side = payments.side and periods.valid_from >= payments.event_at
    qualify {{ is_latest_payment('periods.report_id') }}
),

payment_lists as (
    select
        period_id,
        array_sort(array_agg({{ record(payment) }})) as payments
    from standing_payments
    group by period_id
),

-- Most pairs agree to the letter. Hashes find those, which spares them the comparison of every field.
{%- set hashed = compared_elements() | map(attribute='column') | reject('in', payment_fields | list + unhashed) | list %}
signed as (
    select
        periods.report_id,
        periods.trade_id,
        periods.counterparty_1,
        periods.counterparty_2,
        periods.from_date,
        periods.to_date,
        {%- for name in unhashed %}
        periods.{{ name }},
        {%- endfor %}
        {%- for leg in ['leg1', 'leg2'] %}
        {{ row_hash(ending_with(hashed, leg)) }} as {{ leg }}_hash,
        {%- endfor %}
        {{ row_hash(hashed | reject('in', ending_with(hashed, 'leg1') + ending_with(hashed, 'leg2')) | list + ['payments']) }} as common_hash
    from periods
    left join payment_lists on periods.report_id = payment_lists.period_id
),

pairs as (
    select
        ours.trade_id,
        ours.counterparty_1,
        ours.counterparty_2,
        ours.report_id,
        theirs.report_id as their_report_id,
        {{ shared_days('ours', 'theirs') }},
        coalesce(
            ours.common_hash = theirs.common_hash
            and abs({{ epoch_seconds('ours.execution_timestamp') }} - {{ epoch_seconds('theirs.execution_timestamp') }})
            <= options.tolerance_execution_seconds
            and (ours.direction_1 is not distinct from {{ opposite('theirs.direction_1') }})
            and case
                when {{ crosses_legs }}
                    then ours.leg1_hash = theirs.leg2_hash and ours.leg2_hash = theirs.leg1_hash and ours.direction_2_leg2 = theirs.direction_2_leg2
                else
                    ours.leg1_hash = theirs.leg1_hash and ours.leg2_hash = theirs.leg2_hash
                    and (ours.direction_2_leg1 is not distinct from {{ opposite('theirs.direction_2_leg1') }})
                    and (ours.direction_2_leg2 is not distinct from {{ opposite('theirs.direction_2_leg2') }})
            end,
            false
        ) as is_identical
    from signed as ours
    inner join signed as theirs
        on
            ours.trade_id = theirs.trade_id
            and ours.counterparty_1 = theirs.counterparty_2
            and ours.counterparty_2 = theirs.counterparty_1
            and ours.counterparty_1 <> theirs.counterparty_1
            and {{ overlap('ours', 'theirs') }}
    cross join {{ ref('int_options') }} as options
),

aligned as (
    select
        pairs.report_id,
        pairs.their_report_id,
        {{ side_by_side(crosses_legs, accumulated) }}
    from pairs
    inner join {{ ref('int_trade_periods') }} as ours on pairs.report_id = ours.report_id
    inner join {{ ref('int_trade_periods') }} as theirs on pairs.their_report_id = theirs.report_id
    left join payment_lists as our_payments on pairs.report_id = our_payments.period_id
    left join payment_lists as their_payments on pairs.their_report_id = their_payments.period_id
    where not pairs.is_identical
),

compared as (
    select
        aligned.report_id,
        aligned.their_report_id,
        {{ differences() }} as differences
    from aligned
    cross join {{ ref('int_options') }} as options
)

select
    pairs.trade_id,
    pairs.counterparty_1,
    pairs.counterparty_2,
    pairs.report_id,
    pairs.their_report_id,
    pairs.from_date,
    pairs.to_date,
    compared.differences,
    coalesce({{ list_size('compared.differences') }}, 0) as break_count
from pairs
left join compared on pairs.report_id = compared.report_id and pairs.their_report_id = compared.their_report_id
