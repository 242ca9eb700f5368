{#- Each late part is charged for its own days. The charges are summed exactly, and the total is truncated to the yen once. -#}
with late_parts as (
    select
        parts.*,
        cast({{ fail_percent_days('parts.settlement_date', 'parts.end_date') }} as decimal(18, 10)) as percent_days
    from {{ ref('int_jgb_parts') }} as parts
    where parts.status = 'FAIL'
),

fails as (
    select
        trade_id, netting_id, our_account, counterparty, fund, isin, side, settlement_date, whole_face_amount, has_fail_charges,
        sum(face_amount) as late_face,
        sum(settlement_amount) as late_cash,
        max(end_date) as last_date,
        bool_or(is_open) as is_any_open,
        {{ whole_quotient('sum(settlement_amount * percent_days)', 36500) }} as charge,
        case
            when not has_fail_charges then null
            when bool_or(is_excess) then 'its parts add up to more than was due'
            when netting_id is not null and sum(settlement_amount) < 0 then 'its cash goes the same way as its bonds, so no amount was to be paid for them'
            when count(percent_days) < count(*) then 'no reference rate is loaded for some of its days'
        end as missing_reason
    from late_parts
    group by trade_id, netting_id, our_account, counterparty, fund, isin, side, settlement_date, whole_face_amount, has_fail_charges
)

select
    trade_id,
    our_account,
    counterparty,
    isin,
    side,
    cast(late_face as decimal(30, 5)) as face_amount,
    cast(late_cash as decimal(30, 5)) as settlement_amount,
    settlement_date,
    last_date as end_date,
    is_any_open as is_open,
    cast(last_date - settlement_date as integer) as fail_days,
    cast(case when not has_fail_charges then 0 when missing_reason is null then charge end as decimal(30, 5)) as fail_charge,
    missing_reason,
    whole_face_amount as trade_face_amount,
    netting_id,
    fund,
    has_fail_charges,
    last_date = settlement_date as is_cutoff_fail
from fails
