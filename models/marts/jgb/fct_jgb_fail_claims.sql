{#- Whoever holds the bonds on the eve of a payment gets it, so a fail that ends on the payment date still owes it. -#}
with payments as (
    select
        parts.trade_id, parts.netting_id, parts.our_account, parts.counterparty, parts.isin, parts.side,
        payments.payment_date,
        payments.issue_type,
        payments.coupon_percent,
        payments.is_redemption,
        cast(sum(parts.face_amount) as decimal(30, 5)) as face_amount
    from {{ ref('int_jgb_parts') }} as parts
    inner join {{ ref('int_jgb_payments') }} as payments
        on parts.isin = payments.isin and parts.settlement_date < payments.payment_date and parts.end_date >= payments.payment_date
    where parts.status = 'FAIL'
    group by all
),

claims as (
    select *, 'COUPON' as claim_type, cast({{ whole_quotient('face_amount * coupon_percent', 200) }} as decimal(30, 5)) as amount from payments
    where coalesce(coupon_percent, 1) > 0
    union all
    select *, 'REDEMPTION' as claim_type, face_amount as amount from payments
    where is_redemption
)

select
    trade_id,
    our_account,
    counterparty,
    isin,
    side,
    claim_type,
    payment_date,
    -- A linker's payments follow an index that is not loaded.
    case when issue_type <> 'LINKER' then amount end as claim_amount,
    netting_id
from claims
