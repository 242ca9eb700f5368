{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}
{%- set unhashed = ['execution_timestamp', 'direction_1', 'direction_2_leg1', 'direction_2_leg2'] %}
{%- set leg_terms = compared_terms(('_leg1', '_leg2')) %}

with periods as not materialized (
    select * from {{ ref('int_trade_periods') }} as periods
    where ((has_held and from_date < to_date) or withdrawn_date is not null) and not is_dtcc and {{ is_trade_changed('periods') }}
),

payment_lists as (
    select report_id as period_id, payments from {{ ref('int_period_payments') }}
),

-- Most pairs agree to the letter. Hashes find those, which spares them the comparison of every field.
signed as (
    select
        periods.report_id,
        periods.trade_id,
        periods.counterparty_1,
        periods.counterparty_2,
        periods.from_date,
        case when periods.withdrawn_date is null then periods.to_date else least(periods.withdrawn_date, periods.expires_on) end as to_date,
        periods.report_date,
        periods.withdrawn_date,
        periods.notional_currency_leg1,
        periods.notional_currency_leg2,
        {%- for name in unhashed %}
        periods.{{ name }},
        {%- endfor %}
        {{ row_hash(compared_terms('_leg1') | reject('in', unhashed) | list) }} as leg1_hash,
        {{ row_hash(compared_terms('_leg2') | reject('in', unhashed) | list) }} as leg2_hash,
        {{ row_hash(compared_terms() | reject('in', unhashed + leg_terms) | list + ['payments']) }} as common_hash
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
        least(ours.withdrawn_date, theirs.withdrawn_date) as withdrawn_date,
        -- Legs that agree have opposite directions, whatever their numbers. Those of an FX option have no direction, but a currency each.
        coalesce(
            ours.direction_2_leg1 = theirs.direction_2_leg1 and ours.direction_2_leg1 <> theirs.direction_2_leg2,
            ours.notional_currency_leg1 <> theirs.notional_currency_leg1 and ours.notional_currency_leg1 = theirs.notional_currency_leg2
        ) as crosses_legs,
        coalesce(
            ours.common_hash = theirs.common_hash
            and abs({{ epoch_seconds('ours.execution_timestamp') }} - {{ epoch_seconds('theirs.execution_timestamp') }})
            <= options.tolerance_execution_seconds
            and (ours.direction_1 is not distinct from {{ opposite('theirs.direction_1') }})
            and case
                when crosses_legs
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
            -- Terms that were withdrawn are compared only with those that had been sent by then.
            and coalesce(greatest(ours.report_date, theirs.report_date) < least(ours.withdrawn_date, theirs.withdrawn_date), true)
    cross join {{ ref('int_options') }} as options
),

-- Here the direction may be the very fault, so what the legs are decides first.
unlike as (
    select
        pairs.report_id, pairs.their_report_id, pairs.counterparty_1, pairs.counterparty_2,
        {{ has_legs_crossed('ours', 'theirs', is_counterparty=true) }} as crosses_legs
    from pairs
    inner join {{ ref('int_trade_periods') }} as ours on pairs.report_id = ours.report_id
    inner join {{ ref('int_trade_periods') }} as theirs on pairs.their_report_id = theirs.report_id
    where not pairs.is_identical
),

aligned as (
    select
        pairs.report_id,
        pairs.their_report_id,
        pairs.counterparty_1,
        pairs.counterparty_2,
        {{ payments_side_by_side('our_payments.payments', 'their_payments.payments') }},
        {% call side_by_side() %}pairs.crosses_legs{% endcall %}
    from unlike as pairs
    inner join {{ ref('int_trade_periods') }} as ours on pairs.report_id = ours.report_id
    inner join {{ ref('int_trade_periods') }} as theirs on pairs.their_report_id = theirs.report_id
    left join payment_lists as our_payments on pairs.report_id = our_payments.period_id
    left join payment_lists as their_payments on pairs.their_report_id = their_payments.period_id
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
    pairs.withdrawn_date,
    compared.differences,
    coalesce(len(compared.differences), 0) as break_count
from pairs
left join compared on pairs.report_id = compared.report_id and pairs.their_report_id = compared.their_report_id
