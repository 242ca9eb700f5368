{#- Whoever holds the bonds on the eve of a payment gets it, so a fail that ends on the payment date still owes it. -#}
with payments as (
    select
        fails.*,
        payments.payment_date,
        payments.issue_type,
        payments.coupon_percent,
        payments.is_redemption
    from {{ ref('fct_jgb_fails') }} as fails
    inner join {{ ref('int_jgb_payments') }} as payments
        on fails.isin = payments.isin and fails.settlement_date < payments.payment_date and fails.end_date >= payments.payment_date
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
    case when issue_type <> 'LINKER' then amount end as claim_amount
from claims
