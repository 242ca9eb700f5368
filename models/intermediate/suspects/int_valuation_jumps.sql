{#-
A leap is a move of many ordinary days to a value of another size or sign. The figures after it are false if the next leap undoes
it, or if it is beyond any market. The metric of jumps is measured here too.
-#}
with moves as (
    select
        odd.*,
        terms.notional_amount_leg1,
        terms.notional_currency_leg1,
        odd.valuation_date < terms.held_until as is_outstanding,
        terms.from_date > odd.prior_date as has_new_terms,
        coalesce(terms.contract_type = 'SWAP' and (terms.asset_class = 'EQUI' or terms.notional_currency_leg1 <> terms.notional_currency_leg2), false)
            as may_reset,
        abs(odd.valuation_amount - odd.prior_amount) as move,
        cast(odd.valuation_amount as double) as amount,
        -- In the currency of the later valuation.
        odd.prior_amount * case when odd.prior_currency = odd.valuation_currency then 1e0 else prior_norms.rough_yen / value_norms.rough_yen end
            as earlier_amount,
        {{ notional_in('odd.valuation_currency', 'terms', 'leg_norms.rough_yen / value_norms.rough_yen') }} as notional,
        notional * {{ ordinary_share('terms', 'classes', 'odd.valuation_date') }} as ordinary_move
    from {{ ref('int_odd_valuations') }} as odd
    inner join {{ ref('int_as_of') }} as as_of on odd.valuation_date <= as_of.as_of_date
    inner join {{ ref('int_judged_terms') }} as terms
        on
            {{ same_side('odd', 'terms') }} and odd.valuation_date >= terms.from_date and odd.valuation_date < terms.to_date
            and terms.from_date < terms.held_until
    left join {{ ref('asset_class_norms') }} as classes on terms.asset_class = classes.asset_class
    left join {{ ref('currency_norms') }} as value_norms on odd.valuation_currency = value_norms.currency
    left join {{ ref('currency_norms') }} as prior_norms on odd.prior_currency = prior_norms.currency
    left join {{ ref('currency_norms') }} as leg_norms on terms.notional_currency_leg1 = leg_norms.currency
    where odd.prior_date is not null
),

measured as (
    select
        moves.*,
        moves.is_outstanding and moves.replaced_date is null and moves.valuation_currency = moves.prior_currency and moves.move > abs(moves.prior_amount)
        and case
            when moves.valuation_currency = moves.notional_currency_leg1
                then {{ is_over_share('moves.move', 'moves.notional_amount_leg1', 'options.jump_share') }}
            else {{ is_over_share(
                in_base('moves.move', 'moves.valuation_currency', 'value_rates.rate'),
                in_base('moves.notional_amount_leg1', 'moves.notional_currency_leg1', 'notional_rates.rate'),
                'options.jump_share'
            ) }}
        end as is_jump,
        abs(moves.amount - moves.earlier_amount) / nullif(moves.ordinary_move, 0)
        / sqrt(greatest({{ days_between('moves.prior_date', 'moves.valuation_date') }} - 2, 1)) / nullif(checks.threshold, 0) as strength,
        {{ ratio('moves.amount', 'moves.earlier_amount') }} as times,
        {{ magnitude('times') }} as powers,
        moves.valuation_currency <> moves.prior_currency and abs(powers) >= 1.3
        and {{ ratio('moves.valuation_amount', 'moves.prior_amount') }} between 0.3 and 3 as is_relabelled,
        coalesce((strength > 1 and (abs(powers) >= log10(5e0) or times < 0)) or (strength > 0.34 and abs(powers) >= 2.5) or is_relabelled, false) as is_far,
        -- A value whose every move is too large for its notional has another fault, and is far from the last whenever it passes zero.
        coalesce(
            is_relabelled or (moves.move > 4 * moves.prior_move and moves.prior_move < checks.threshold * moves.ordinary_move), abs(powers) >= 1.5, false
        ) as is_sudden,
        latest.first_date
    from moves
    cross join {{ ref('int_options') }} as options
    {{ join_check('VALUE_SPIKE') }}
    left join {{ ref('int_latest_valuations') }} as latest on {{ same_side('moves', 'latest') }}
    left join {{ ref('int_fx_rates') }} as value_rates on moves.valuation_currency = value_rates.currency and moves.valuation_date = value_rates.calendar_date
    left join {{ ref('int_fx_rates') }} as notional_rates
        on moves.notional_currency_leg1 = notional_rates.currency and moves.valuation_date = notional_rates.calendar_date
),

-- The way back from one false day is a leap too, though the move before it was no smaller.
leaps as (
    select
        *,
        is_far and (
            is_sudden or abs(powers) >= 2 or coalesce(lag(case when is_sudden then valuation_date end) over by_day = prior_date, false)
        ) as is_leap
    from measured
    where is_far or is_jump
    window by_day as (partition by trade_id, counterparty_1, is_far, replaced_date order by valuation_date, report_id)
),

sequenced as (
    select
        *,
        lead(valuation_date) over by_day as next_leap_date,
        lead(valuation_amount) over by_day as back_amount,
        lag(valuation_date) over by_day as last_leap_date,
        coalesce(
            is_leap and replaced_date is null and lead(valuation_currency) over by_day = prior_currency
            and (is_sudden or abs(powers) >= 2.5)
            and (
                (
                    next_leap_date <= valuation_date + 14
                    and abs(cast(back_amount - prior_amount as double)) < 0.3 * abs(lead(amount - earlier_amount) over by_day)
                )
                or (abs(powers) >= 1.5 and abs(powers + lead(powers) over by_day) <= 0.5)
            ),
            false
        ) as is_undone
    from leaps
    where is_leap or is_jump
    window by_day as (partition by trade_id, counterparty_1, is_leap, replaced_date order by valuation_date, report_id)
),

-- In a run of leaps that each undo the last, every second one is the way back to the true value.
runs as (
    select
        *,
        count(case when not is_undone then 1 end) over (
            partition by trade_id, counterparty_1, is_leap, replaced_date order by valuation_date, report_id rows between unbounded preceding and 1 preceding
        ) as run_number
    from sequenced
),

outward as (
    select
        *,
        is_leap and row_number() over (partition by trade_id, counterparty_1, is_leap, replaced_date, run_number order by valuation_date, report_id) % 2 = 1
            as is_way_out,
        -- A payment or a knock-out may take most of a value away. It does not leave a thousandth of it, nor start from above the notional.
        is_way_out and not is_undone and not has_new_terms and replaced_date is null and powers <= -1.5
        and (abs(earlier_amount) > 2 * notional or (prior_date = first_date and strength > 3)) as were_earlier_false
    from runs
)

select
    trade_id, counterparty_1, report_id, valuation_date, valuation_amount, valuation_currency, prior_date, prior_amount, prior_currency, replaced_date,
    next_leap_date,
    coalesce(last_leap_date, first_date) as level_from,
    case when is_undone then back_amount end as back_amount,
    coalesce(is_jump, false) as is_jump,
    coalesce(
        is_way_out and not coalesce(were_earlier_false, false) and (is_undone or (is_sudden and not has_new_terms and (
            (strength > 3 and (powers >= 1.5 or times between -1.25 and -0.8))
            or (abs(powers) >= 2.5 and times > 0 and abs(powers - round(powers)) <= 0.1 and (powers > 0 or not may_reset))
        ))),
        false
    ) as is_false,
    coalesce(were_earlier_false, false) as were_earlier_false
from outward
