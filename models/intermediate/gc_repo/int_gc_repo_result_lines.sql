with lines as (
    select
        results.* replace ({{ fund_of('results') }} as fund_code),
        accounts.is_trust
    from {{ ref('stg_gc_repo_results') }} as results
    inner join {{ ref('int_jscc_accounts') }} as accounts on results.account = accounts.account
    where results.allocation_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

judged as (
    select
        lines.*,
        case
            when not coalesce(dates.is_business_day, false) then 'its day is not a business day'
            when lines.basket not in (select baskets.basket from {{ ref('int_gc_repo_baskets') }} as baskets) then 'the basket is not one that JSCC clears'
            when lines.is_trust and lines.fund_code is null then 'a trust account needs a fund code'
            when lines.face_amount < 0 or lines.face_amount % 1 <> 0 or lines.face_amount >= 1e15 then 'its face is not whole yen above zero'
            when lines.face_amount > 0 and lines.isin is null then 'it names no issue'
        end as own_problem
    from lines
    left join {{ ref('int_dates') }} as dates on lines.allocation_date = dates.calendar_date
)

select
    *,
    -- Half a result would look like a shortfall, so one bad line sets the others aside too.
    min(own_problem) over (partition by allocation_date, allocation_round, account, fund_code, basket) as problem
from judged
