-- A trade is done when every instruction that holds its lots is.
with moved as (
    select
        shares.trade_key,
        max(coalesce(parts.settled_date, {{ far_future() }})) as settled_date
    from {{ ref('int_jgb_shares') }} as shares
    inner join {{ ref('int_jgb_parts') }} as parts on shares.instruction_key = parts.instruction_key
    group by shares.trade_key
),

-- One that moves no bonds is done on its date, unless its cash is said to have come later.
unmoved as (
    select
        shares.trade_key,
        max(coalesce(case when nettings.net_cash_amount <> 0 then trades.settled_date end, trades.settlement_date)) as settled_date
    from {{ ref('int_jgb_shares') }} as shares
    inner join {{ ref('int_jgb_trades') }} as trades on shares.trade_key = trades.trade_key
    left join {{ ref('int_jgb_nettings') }} as nettings on shares.netting_id = nettings.netting_id
    group by shares.trade_key
    having bool_and(coalesce(nettings.net_face_amount = 0 and (trades.has_settled_column or nettings.net_cash_amount = 0), false))
),

settled as (
    select * from moved
    union all
    select * from unmoved
),

trades as (
    select
        trades.* exclude (settled_date, lot_face, face_unit),
        settled.settled_date,
        settled.trade_key is not null as is_tracked,
        parameters.*,
        as_of.as_of_date,
        due.business_day_number - traded.business_day_number as cycle_days,
        trades.agreed_method <> 'NONE' and trades.settlement_method = 'DVP' as is_netted,
        -- The limits of the day before do not bind a trade that settles on its own date.
        case when cycle_days > 0 then trades.previous_business_day end as eve
    from {{ ref('int_jgb_trades') }} as trades
    cross join {{ ref('int_as_of') }} as as_of
    left join settled on trades.trade_key = settled.trade_key
    {{ join_parameters('int_jgb_parameters', 'trades.settlement_date') }}
    left join {{ ref('dim_dates') }} as traded on trades.trade_date = traded.calendar_date
    left join {{ ref('dim_dates') }} as due on trades.settlement_date = due.calendar_date
),

-- Each metric is true, false, or null for a trade that it does not apply to or that lacks the time.
judged as (
    select
        settlement_date,
        counterparty,
        cycle_days = 0 as cycle_t0,
        cycle_days = 1 as cycle_t1,
        cycle_days = 2 as cycle_t2,
        cycle_days > 2 as cycle_later,
        case when is_tracked and (settlement_date < as_of_date or settled_date <= as_of_date) then coalesce(settled_date <= settlement_date, false) end
            as settled_on_the_day,
        case when is_netted then information_at <= {{ tokyo_time('eve', 'information_time') }} end as information_in_time,
        case when is_netted then matched_at <= {{ tokyo_time('eve', 'netting_match_time') }} end as matched_for_netting,
        netting_notice_at <= {{ tokyo_time('eve', 'netting_notice_time') }} as netting_notice_in_time,
        netting_agreed_at <= {{ tokyo_time('eve', 'netting_agreed_time') }} as netting_agreed_in_time,
        matched_at <= {{ tokyo_time('eve', 'gross_match_time') }} as matched_in_time,
        settled_at <= {{ tokyo_time('settlement_date', 'target_time') }} as settled_by_target,
        settled_at <= {{ tokyo_time('settlement_date', 'cutoff_time') }} as settled_by_cutoff,
        not settled_by_cutoff and settled_at <= {{ tokyo_time('settlement_date', 'reversal_end_time') }} as settled_in_reversal_time
    from trades
),

counted as (
    select
        settlement_date,
        counterparty,
        metric_id,
        count(case when is_met then 1 end) as numerator,
        count(is_met) as denominator
    from judged
    unpivot include nulls (is_met for metric_id in (columns(* exclude (settlement_date, counterparty))))
    group by settlement_date, counterparty, metric_id
)

select
    *,
    {{ share('numerator', 'denominator') }} as rate
from counted
