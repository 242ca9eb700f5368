{#- II.6(3): a delivery that misses its deadline is a fail, and so is the receipt that depends on it. -#}
with settlements as (
    select
        *,
        {{ holder('account', 'fund_code') }} as holder,
        cast(abs(net_face_amount) as hugeint) as due_face
    from {{ ref('int_gc_repo_settlements') }}
    where isin is not null
),

loaded as (
    select
        fails.* replace ({{ fund_of('fails') }} as fund_code),
        {{ holder('fails.account', fund_of('fails')) }} as holder,
        false as is_inferred
    from {{ ref('stg_gc_repo_fails') }} as fails
    left join {{ ref('int_jscc_accounts') }} as accounts on fails.account = accounts.account
    where fails.settlement_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

judged as (
    select
        loaded.*,
        settlements.net_face_amount,
        settlements.market_value,
        case
            when settlements.due_face is null then 'no such settlement is known'
            when loaded.failed_face_amount <= 0 or loaded.failed_face_amount % 1 <> 0 then 'its face is not whole yen above zero'
            when sum(loaded.failed_face_amount) over (partition by settlement_date, allocation_round, holder, isin) > settlements.due_face
                then 'more failed than was due'
            when loaded.settled_date <= settlement_date then 'it settled no later than its own day'
        end as problem
    from loaded
    left join settlements using (settlement_date, allocation_round, holder, isin)
),

-- With the whole market and no receiver's fail loaded, the deliverers' fails fall on the largest receivers first.
deliveries as (
    select
        *,
        sum(failed_face_amount) over (same_issue order by settled_date nulls last, holder, source_row rows unbounded preceding) as face_to
    from judged
    where problem is null and (select bool_and(holders.is_whole_market) from {{ ref('int_gc_repo_holders') }} as holders)
    window same_issue as (partition by settlement_date, allocation_round, isin)
    qualify min(net_face_amount) over same_issue > 0
),

receipts as (
    select
        *,
        sum(due_face) over (partition by settlement_date, allocation_round, isin order by due_face desc, holder) as face_to
    from settlements
    where net_face_amount < 0
),

inferred as (
    select
        receipts.settlement_date, receipts.allocation_round, receipts.account, receipts.fund_code, receipts.isin,
        receipts.net_face_amount, receipts.market_value,
        deliveries.settled_date, deliveries.source_file, deliveries.source_row,
        least(receipts.face_to, deliveries.face_to) - greatest(receipts.face_to - receipts.due_face, deliveries.face_to - deliveries.failed_face_amount)
            as failed_face_amount,
        true as is_inferred
    from deliveries
    inner join receipts
        on deliveries.settlement_date = receipts.settlement_date and deliveries.allocation_round = receipts.allocation_round and deliveries.isin = receipts.isin
)

select * from judged
union all by name
select * from inferred
where failed_face_amount > 0
